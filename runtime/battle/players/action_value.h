#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Carries out one move or switch on a copy, with average luck and while nobody else acts. Gives
/// what its side gains by it in a turn, on the scale of `evaluate` and allowing for a miss. The
/// copy is then fit only for more trials.
int tryAction(Game& copy, const Action& action);

}  // namespace fxdb::battle::core
