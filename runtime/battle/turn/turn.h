#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Writes the opening lines and, unless there is a team preview, is ready to be resumed.
void openBattle(Game& game);
void sendOutLeads(Game& game);

/// Runs queued actions until a player must decide, or the battle is over.
void resume(Game& game);
void perform(Game& game, const Action& action);
/// Settles what the action left: faints, catches, forced switches, and requests for Mons.
void afterAction(Game& game);
void beginNextTurn(Game& game);

}  // namespace fxdb::battle::core
