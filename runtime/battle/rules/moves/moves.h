#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// A copy of the move's data for one use. It lasts for this turn and the next, and its priority is
/// 0 until an action is queued for it.
ActiveMove& newActiveMove(Game& game, EffectRef definition, const Mon& user);
/// The clone has the same data, total damage and effect state, and is fresh otherwise.
ActiveMove& cloneActiveMove(Game& game, const ActiveMove& move, const Mon& user);
void discardActiveMove(Game& game, ActiveMove& move);
/// At each change of turn. It spares the last moves of the battle and of the active Mons.
void expireActiveMoves(Game& game);

/// A Mon's own move for the turn, from its PP check to its PP cost. `location` is 0 for none.
void runMoveAction(Game& game, Mon& user, ActiveMove& selected, int location, Mon* originalTarget);
/// The move that UpgradeMove puts in its place, or else itself.
ActiveMove& upgraded(Game& game, Mon& user, ActiveMove& move);

struct UseOptions {
  Mon* aim = nullptr;
  EffectRef sourceEffect = {};
  /// An indirect use shows only an animation, and needs no user on the field.
  bool isDirect = true;
  /// It was called by another effect.
  bool isExternal = true;
  /// BeforeMove, or being locked into another move, can stop it.
  bool isPreventable = false;
};

struct UseResult {
  MoveOutcome outcome = MoveOutcome::Failed;
  /// False if it was stopped before it began.
  bool wasUsed = false;
};

/// Runs a move to its end, with no PP check or cost. It may be called from inside another move.
UseResult useMove(Game& game, Mon& user, ActiveMove& move, const UseOptions& options);

/// The type of a listed move when this Mon uses it.
Type moveTypeFor(Game& game, Mon& user, Mon* aim, EffectRef listed, EffectRef cause = {});
/// Starts from the listed type, so an earlier write is lost. A local move is left as it is.
void settleType(Game& game, Mon& user, ActiveMove& move, Mon* aim);
/// Edits the move's line for a result that stopped it, and logs a failure once.
void reportResult(Game& game, Mon& user, ActiveMove& move, Verdict verdict);

}  // namespace fxdb::battle::core
