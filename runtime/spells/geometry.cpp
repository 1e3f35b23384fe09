#include "runtime/spells/geometry.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fxdb::spells {
namespace {

std::int64_t eastward(const Location& from, const Location& to) {
  return std::int64_t{to.x} - from.x;
}
std::int64_t southward(const Location& from, const Location& to) {
  return std::int64_t{to.y} - from.y;
}

Location moved(Location location, std::int64_t east, std::int64_t south) {
  location.x = saturate(location.x + east);
  location.y = saturate(location.y + south);
  return location;
}

}  // namespace

std::int32_t saturate(std::int64_t number) {
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(number, INT32_MIN, INT32_MAX));
}

bool Rectangle::contains(const Location& location) const {
  const std::int64_t east = eastward(corner, location);
  const std::int64_t south = southward(corner, location);
  return east >= 0 && east < width && south >= 0 && south < height && location.map == corner.map;
}

bool covers(const Area& area, const Location& location) {
  return std::ranges::any_of(area, [&](const Rectangle& part) { return part.contains(location); });
}

Location stepFrom(Location location, Direction direction) {
  constexpr std::array kEast = {0, -1, -1, -1, 0, 1, 1, 1};
  constexpr std::array kSouth = {1, 1, 0, -1, -1, -1, 0, 1};
  const auto index = static_cast<std::size_t>(direction);
  return moved(std::move(location), kEast.at(index), kSouth.at(index));
}

Rectangle squareAround(const Location& centre, std::int64_t radius) {
  // Beyond this the side would not fit, and no map is that large.
  radius = std::min<std::int64_t>(radius, INT32_MAX / 2);
  const std::int32_t side = saturate((2 * radius) + 1);
  return {moved(centre, -radius, -radius), side, side};
}

std::optional<Rectangle> barFrom(const Location& start, Direction direction, std::int64_t width,
                                 std::int32_t depth) {
  const std::int32_t across = saturate((2 * width) + 1);
  const std::int64_t back = -std::int64_t{depth};
  switch (direction) {
    case Direction::S:
      return Rectangle{moved(start, -width, 0), across, depth};
    case Direction::N:
      return Rectangle{moved(start, -width, back), across, depth};
    case Direction::E:
      return Rectangle{moved(start, 0, -width), depth, across};
    case Direction::W:
      return Rectangle{moved(start, back, -width), depth, across};
    default:
      return std::nullopt;
  }
}

std::int32_t squareDistance(const Location& from, const Location& to) {
  const std::int64_t larger = std::max(std::abs(eastward(from, to)), std::abs(southward(from, to)));
  return from.map == to.map ? saturate(larger) : INT32_MAX;
}

std::int32_t straightDistance(const Location& from, const Location& to) {
  const auto east = static_cast<double>(eastward(from, to));
  const auto south = static_cast<double>(southward(from, to));
  const auto length = static_cast<std::int64_t>(std::sqrt((east * east) + (south * south)));
  return from.map == to.map ? saturate(length) : INT32_MAX;
}

Direction directionTowards(const Location& from, const Location& to, bool withDiagonals) {
  const std::int64_t east = eastward(from, to);
  const std::int64_t south = southward(from, to);
  const std::int64_t lead = withDiagonals ? 2 : 1;
  if (std::abs(east) > lead * std::abs(south)) {
    return east < 0 ? Direction::W : Direction::E;
  }
  if (!withDiagonals || std::abs(south) > lead * std::abs(east)) {
    return south > 0 ? Direction::S : Direction::N;
  }
  if (east < 0) {
    return south < 0 ? Direction::NW : Direction::SW;
  }
  return south < 0 ? Direction::NE : Direction::SE;
}

}  // namespace fxdb::spells
