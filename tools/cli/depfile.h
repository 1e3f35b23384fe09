#pragma once

#include <span>
#include <string>

#include "fxdb/result.h"

namespace fxdb::cli {

/// A Make rule, as Ninja and CMake also read it. Fails for a path that the format cannot hold.
Result<std::string> makeDepfile(const std::string& target, std::span<const std::string> inputs);

}  // namespace fxdb::cli
