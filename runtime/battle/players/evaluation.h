#pragma once

#include "runtime/battle/state/game.h"

// Values are whole numbers, so that every platform makes the same choices.

namespace fxdb::battle::core {

/// The value of all of one Mon's HP.
inline constexpr int kFullHealth = 1000;

int healthValue(const Mon& mon);
/// How far the side is ahead, by health, statuses, boosts and lasting conditions.
int evaluate(const Game& game, int side);

}  // namespace fxdb::battle::core
