#pragma once

// An effect's place among its entry's fields, which outlasts the pack's numbering of effects.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/pack.h"

namespace fxdb::detail {

struct PathStep {
  /// The name of a field, or a map's key. Without one, the position counts.
  std::optional<std::string> key = {};
  std::int64_t position = 0;
};

/// Nothing for an effect that its entry does not hold.
std::optional<std::vector<PathStep>> pathToEffect(Effect effect);
std::optional<Effect> effectAtPath(Entry entry, std::span<const PathStep> path);

}  // namespace fxdb::detail
