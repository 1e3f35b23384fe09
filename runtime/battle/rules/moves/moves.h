#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

ActiveMove& newActiveMove(Game& game, EffectRef definition, const Mon& user);
/// Keeps its data, total damage and effect state.
ActiveMove& cloneActiveMove(Game& game, const ActiveMove& move, const Mon& user);
void discardActiveMove(Game& game, ActiveMove& move);
/// At each change of turn.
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
  bool isPreventable = false;
};

struct UseResult {
  MoveOutcome outcome = MoveOutcome::Failed;
  /// False if it was stopped before it began.
  bool wasUsed = false;
};

UseResult useMove(Game& game, Mon& user, ActiveMove& move, const UseOptions& options);

/// The type of a listed move when this Mon uses it.
Type moveTypeFor(Game& game, Mon& user, Mon* aim, EffectRef listed, EffectRef cause = {});
void settleType(Game& game, Mon& user, ActiveMove& move, Mon* aim);
/// Edits the move's line for a result that stopped it, and logs a failure once.
void reportResult(Game& game, Mon& user, ActiveMove& move, Verdict verdict);

}  // namespace fxdb::battle::core
