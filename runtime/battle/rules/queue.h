#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// These give the action its id and sort keys, which fires events, and queue the actions that go
/// with it. An appended action stays at the back until the next sort. Gives the id.
std::uint32_t appendAction(Game& game, Action action);
/// At its sorted place, for an action that arises in the middle of a turn.
void insertAction(Game& game, Action action);

/// Stable. With random ties, each run of equal actions is shuffled anew, which draws.
void sortQueue(Game& game);
/// With every Mon's speed worked out anew.
void sortQueueAgain(Game& game);
/// Whether the battle is brought up to date, and the queue sorted again, before it.
bool isIndependent(const Action& action);

/// The Mon's first queued move, with this id if one is given.
Action* findQueuedMove(Game& game, const Mon& mon, std::optional<std::int64_t> id = {});
/// `move` must be in the queue, and the reference is stale afterwards. One puts it first of all,
/// and the other after the rest of the moves.
void prioritize(Game& game, Action& move);
void deprioritize(Game& game, Action& move);
/// These are true if there was anything to cancel. `cancelMoves` leaves the actions that go with a
/// move, such as its Mega Evolution. A switch belongs to the Mon that comes in.
bool cancelMoves(Game& game, const Mon& mon);
bool cancelActions(Game& game, const Mon& mon);

}  // namespace fxdb::battle::core
