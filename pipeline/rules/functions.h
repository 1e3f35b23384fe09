#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace fxdb::pipeline::rules {

/// The API declares each as `rules.NAME`, with `most` parameters.
struct Function {
  std::string_view name;
  std::size_t fewest;
  std::size_t most;
};

inline constexpr auto kFunctions = std::to_array<Function>(
    {{"sin", 1, 1}, {"cos", 1, 1}, {"rand", 1, 2}, {"min", 2, 2}, {"max", 2, 2}});

/// Null if there is none.
inline const Function* findFunction(std::string_view name) {
  const auto* found = std::ranges::find(kFunctions, name, &Function::name);
  return found == kFunctions.end() ? nullptr : found;
}

}  // namespace fxdb::pipeline::rules
