#pragma once

#include "runtime/battle/rules/moves/hit_result.h"
#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Applies one hit's damage and effects to targets that have come through the hit checks, and
/// leaves each one's result in the list. A secondary effect never changes a result.
Verdict applyHit(const MoveUse& use, HitTargets& targets);

}  // namespace fxdb::battle::core
