#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

inline constexpr int kTopLevel = 100;

/// The total at which a Mon reaches the level.
std::uint32_t experienceForLevel(LevelingRate rate, int level);
std::uint8_t levelForExperience(LevelingRate rate, std::uint32_t experience);

}  // namespace fxdb::battle::core
