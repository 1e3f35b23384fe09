#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "tools/cli/command.h"

namespace fxdb::cli {

/// `fxdb run` on an entry in a language other than fxlang.
struct RunRequest {
  Pack pack;
  Entry entry;
  /// Each as NAME=VALUE.
  std::vector<std::string> settings;
  /// `--event`: where to start, for a language that has several places.
  std::string start;
  std::uint64_t seed = 0;
  bool asJson = false;
};

std::string describeFloat(double number);

Status runRule(const RunRequest& request);
Status runFxscript(const RunRequest& request);
Status runSpell(const RunRequest& request);

}  // namespace fxdb::cli
