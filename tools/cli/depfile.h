#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/result.h"

namespace fxdb::cli {

struct Depfile {
  std::string path;
  /// The rule is then for the depfile itself, and has no escapes that CMake loses.
  bool isForCMake = false;
  /// What the same step writes afterwards. The rule lists them, so that it runs if one is missing.
  std::vector<std::string> byproducts;
};

/// Writes a Make rule, as Ninja and CMake also read it. An input whose name one of them would
/// misread is listed as a link to it, in a hidden folder beside the depfile.
std::optional<Error> writeDepfile(const Depfile& depfile, const std::string& pack,
                                  std::span<const std::string> inputs);

}  // namespace fxdb::cli
