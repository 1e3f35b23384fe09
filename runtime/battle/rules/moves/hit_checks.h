#pragma once

#include "runtime/battle/rules/moves/hit_result.h"
#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Invulnerability, TryHit, immunities and accuracy. Those that fail stop being live.
void runHitChecks(const MoveUse& use, HitTargets& targets);
bool isImmuneToMove(const MoveUse& use, Mon& target);

}  // namespace fxdb::battle::core
