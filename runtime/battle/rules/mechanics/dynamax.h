#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

bool canDynamax(Game& game, Mon& mon);
/// Asks `canDynamax` again, as the answer may have changed since the choice.
void dynamax(Game& game, Mon& mon);
void endDynamax(Game& game, const Scene& scene);
/// The Max Move that this move becomes, by the type in its data. Empty if there is none.
EffectRef maxMoveFor(Game& game, Mon& mon, EffectRef move);

}  // namespace fxdb::battle::core
