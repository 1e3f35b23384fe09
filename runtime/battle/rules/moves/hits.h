#pragma once

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

Verdict hitMons(const MoveUse& use, const MonList& targets);
Verdict hitSideOrField(const MoveUse& use, const MonList& targets);

}  // namespace fxdb::battle::core
