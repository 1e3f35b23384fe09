#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Moves the scene's target to another of its player's slots.
Verdict swapSlots(Game& game, const Scene& scene, std::int64_t slot, bool mayBeEmpty);
/// Brings both sides to the centre when no Mon can reach a foe.
void shiftIntoReach(Game& game);

}  // namespace fxdb::battle::core
