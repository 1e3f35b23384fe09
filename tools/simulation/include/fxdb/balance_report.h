#pragma once

#include <cstdint>
#include <string>

#include "fxdb/balance.h"

namespace fxdb {
struct Difference;
}  // namespace fxdb

namespace fxdb::simulation {

enum class BalanceFormat : std::uint8_t {
  Text,
  Json,
  Markdown,
  /// One page that needs no other file.
  Html,
};

struct RenderBalanceOptions {
  BalanceFormat format = BalanceFormat::Text;
  /// Use a terminal's escape codes in Text.
  bool colour = false;
  /// What was measured, such as `1.0.fxdb → 1.1.fxdb`. If it is empty, the difference's names.
  std::string subject = {};
  /// What `diff` gives for the two packs. With it, the page shows what changed in each entry.
  const Difference* difference = nullptr;
};

/// What `fxdb balance` prints. Only the JSON is for programs: the wording of the others may change.
std::string renderBalance(const BalanceReport& report, const RenderBalanceOptions& options = {});

}  // namespace fxdb::simulation
