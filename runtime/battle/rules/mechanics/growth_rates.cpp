#include "runtime/battle/rules/mechanics/growth_rates.h"

#include "runtime/battle/data/fields.h"

namespace fxdb::battle::core {
namespace {

std::int64_t erratic(std::int64_t n) {
  if (n < 50) {
    return n * n * n * (100 - n) / 50;
  }
  if (n < 68) {
    return n * n * n * (150 - n) / 100;
  }
  return n < 98 ? n * n * n * ((1911 - (10 * n)) / 3) / 500 : n * n * n * (160 - n) / 100;
}

std::int64_t fluctuating(std::int64_t n) {
  if (n < 15) {
    return n * n * n * (((n + 1) / 3) + 24) / 50;
  }
  return n * n * n * (n < 36 ? n + 14 : (n / 2) + 32) / 50;
}

std::int64_t threshold(LevelingRate rate, std::int64_t n) {
  switch (rate) {
    case LevelingRate::Erratic:
      return erratic(n);
    case LevelingRate::Fast:
      return 4 * n * n * n / 5;
    case LevelingRate::MediumSlow:
      return (6 * n * n * n / 5) - (15 * n * n) + (100 * n) - 140;
    case LevelingRate::Slow:
      return 5 * n * n * n / 4;
    case LevelingRate::Fluctuating:
      return fluctuating(n);
    default:
      return n * n * n;
  }
}

}  // namespace

std::uint32_t experienceForLevel(LevelingRate rate, int level) {
  // The formulas do not give 0 for level 1, and one of them is negative there.
  return level <= 1 ? 0 : clampTo<std::uint32_t>(threshold(rate, level));
}

std::uint8_t levelForExperience(LevelingRate rate, std::uint32_t experience) {
  std::uint8_t level = kTopLevel;
  while (experienceForLevel(rate, level) > experience) {
    --level;
  }
  return level;
}

}  // namespace fxdb::battle::core
