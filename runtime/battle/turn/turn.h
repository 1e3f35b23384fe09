#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Writes the opening lines and, unless there is a team preview, is ready to be resumed.
void openBattle(Game& game);
/// The Start action.
void sendOutLeads(Game& game);

/// Runs queued actions until a player must decide, or the battle is over.
void resume(Game& game);
/// The action must have been taken out of the queue.
void perform(Game& game, const Action& action);
/// Settles what the action left: faints, catches, forced switches, and requests for Mons.
void afterAction(Game& game);
/// Closes the turn and opens the next one's requests, or at the turn limit queues the end.
void beginNextTurn(Game& game);
/// Opens this turn's requests anew, after the state was changed from outside the rules.
void reopenTurn(Game& game);

}  // namespace fxdb::battle::core
