#pragma once

#include "runtime/battle/rules/moves/hit_result.h"
#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Invulnerability, TryHit, immunities and accuracy, in that order. A target that fails one stops
/// being live and skips the rest.
void runHitChecks(const MoveUse& use, HitTargets& targets);
/// By the move's type alone. Logs nothing.
bool isImmuneToMove(const MoveUse& use, Mon& target);

}  // namespace fxdb::battle::core
