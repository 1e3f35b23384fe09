#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

namespace fxdb::cli {

/// A bar on stderr that redraws itself, if that is a terminal. One thread at a time may use it.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// `[####....] 40 of 100 battles`, where `what` is the last word or words. It draws ten times a
  /// second at most.
  void show(std::uint64_t finished, std::uint64_t total, std::string_view what);
  /// Call it before printing anything else.
  void clear();

 private:
  bool isWanted_;
  bool isDrawn_ = false;
  std::chrono::steady_clock::time_point lastDrawn_;
};

}  // namespace fxdb::cli
