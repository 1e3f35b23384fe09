#pragma once

#include <chrono>
#include <cstdint>
#include <iostream>

// For work that happens once in a process, which Google Benchmark would repeat with warm caches.

namespace fxdb::bench {

/// The first lookup, which is the same in a pack and in the JSON files.
inline constexpr const char* kFirstMove = "tackle";
inline constexpr const char* kFirstField = "base_power";

class Stopwatch {
 public:
  /// Prints the time since construction, and what the work found, as JSON.
  void report(std::int64_t checksum) const {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    std::cout << R"({"seconds": )" << elapsed.count() << R"(, "checksum": )" << checksum << "}\n";
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Gives the exit status.
template <typename Message>
int fail(const Message& message) {
  std::cerr << message << '\n';
  return 1;
}

}  // namespace fxdb::bench
