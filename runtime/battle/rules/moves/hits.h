#pragma once

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Every hit of a move that is aimed at Mons. Then it settles faints and applies recoil.
Verdict hitMons(const MoveUse& use, const MonList& targets);
/// One hit, with no hit checks, recoil or settling of faints. It fails if `targets` is empty.
Verdict hitSideOrField(const MoveUse& use, const MonList& targets);

}  // namespace fxdb::battle::core
