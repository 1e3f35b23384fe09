#pragma once

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Gives the HP that the user lost, which is 0 for a move without recoil.
int applyRecoil(const MoveUse& use, std::int64_t damageDealt);

}  // namespace fxdb::battle::core
