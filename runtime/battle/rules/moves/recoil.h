#pragma once

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

int applyRecoil(const MoveUse& use, std::int64_t damageDealt);

}  // namespace fxdb::battle::core
