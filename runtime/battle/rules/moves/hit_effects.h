#pragma once

#include "runtime/battle/rules/moves/hit_result.h"
#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Delivers one hit's damage and effects.
Verdict applyHit(const MoveUse& use, HitTargets& targets);

}  // namespace fxdb::battle::core
