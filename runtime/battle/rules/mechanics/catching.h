#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

void throwBall(Game& game, Mon& thrower, Mon& target, EffectRef ball);
void settleCatches(Game& game);

}  // namespace fxdb::battle::core
