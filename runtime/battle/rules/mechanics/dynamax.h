#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

bool canDynamax(Game& game, Mon& mon);
void dynamax(Game& game, Mon& mon);
void endDynamax(Game& game, const Scene& scene);
/// No effect if it has none.
EffectRef maxMoveFor(Game& game, Mon& mon, EffectRef move);

}  // namespace fxdb::battle::core
