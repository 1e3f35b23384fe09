#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Queues the end if a side has no Mons left.
void checkForWinner(Game& game);
/// Queues the end as if neither had.
void endForTurnLimit(Game& game);
/// At once. No winner is a tie.
void endBattle(Game& game, std::optional<int> winner);
/// By Mons left, and then by health.
std::optional<int> leadingSide(Game& game);

}  // namespace fxdb::battle::core
