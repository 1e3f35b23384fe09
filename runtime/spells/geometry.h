#pragma once

#include <cstdint>
#include <optional>

#include "fxdb/spell_world.h"

namespace fxdb::spells {

std::int32_t saturate(std::int64_t number);

bool covers(const Area& area, const Location& location);
Location stepFrom(Location location, Direction direction);
Rectangle squareAround(const Location& centre, std::int64_t radius);
/// Nothing for a diagonal.
std::optional<Rectangle> barFrom(const Location& start, Direction direction, std::int64_t width,
                                 std::int32_t depth);

/// Both are the largest integer across maps.
std::int32_t squareDistance(const Location& from, const Location& to);
std::int32_t straightDistance(const Location& from, const Location& to);
Direction directionTowards(const Location& from, const Location& to, bool withDiagonals);

}  // namespace fxdb::spells
