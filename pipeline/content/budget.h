#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// What is limited for a build as a whole, since a small input can ask for very much of it.
enum class Quota : std::uint8_t {
  Entries,
  Nodes,
  Imports,
  LanguageBytes,
  ExpandedTokens,
  Copies,
  PatchedBytes
};

/// Once any quota is exceeded, the build stops as soon as it can and makes no pack.
class Budget {
 public:
  /// False if this or anything earlier was too much. Only the first is reported.
  bool spend(Quota quota, std::size_t amount, Span where, Report& report);
  bool isExceeded() const { return isExceeded_; }

 private:
  std::array<std::size_t, static_cast<std::size_t>(Quota::PatchedBytes) + 1> spent_ = {};
  bool isExceeded_ = false;
};

}  // namespace fxdb::pipeline
