#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Queues experience for the foes of a Mon that fainted or was caught, and gives them its effort
/// values at once. Only a protagonist's Mons gain either.
void awardExperience(Game& game, Mon& defeated);
/// Queues the level-ups that it earns.
void gainExperience(Game& game, Mon& mon, std::uint64_t amount);
}  // namespace fxdb::battle::core
