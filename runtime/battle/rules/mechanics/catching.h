#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// A Mon that is caught stays on the field until `settleCatches`.
void throwBall(Game& game, Mon& thrower, Mon& target, EffectRef ball);
/// Unlike faints, catches are settled even when the battle is ending.
void settleCatches(Game& game);

}  // namespace fxdb::battle::core
