#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// These give the action its id and sort keys, and queue the actions that go with it.
std::uint32_t appendAction(Game& game, Action action);
void insertAction(Game& game, Action action);

void sortQueue(Game& game);
/// With every Mon's speed worked out anew.
void sortQueueAgain(Game& game);
/// Whether the battle is brought up to date, and the queue sorted again, before it.
bool isIndependent(const Action& action);

/// The Mon's first queued move, with this id if one is given.
Action* findQueuedMove(Game& game, const Mon& mon, std::optional<std::int64_t> id = {});
void prioritize(Game& game, Action& move);
void deprioritize(Game& game, Action& move);
/// These are true if there was anything to cancel.
bool cancelMoves(Game& game, const Mon& mon);
bool cancelActions(Game& game, const Mon& mon);

}  // namespace fxdb::battle::core
