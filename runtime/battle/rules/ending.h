#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Queues the end if a side is out of Mons. Those whose faints are not yet settled still count.
void checkForWinner(Game& game);
/// Queues the end as if neither had.
void endForTurnLimit(Game& game);
/// At once, and a tie without a winner. The rule that called it still runs to its end.
void endBattle(Game& game, std::optional<int> winner);
/// By Mons left, and then by health.
std::optional<int> leadingSide(Game& game);

}  // namespace fxdb::battle::core
