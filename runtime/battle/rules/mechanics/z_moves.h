#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

bool canUseZMove(Game& game, Mon& mon);
/// For a move of its own, as listed. These give no effect where there is none.
EffectRef zMoveForSlot(Game& game, Mon& mon, EffectRef move);
/// For any move, as it is now. A crystal of another type serves too.
EffectRef zMoveFor(Game& game, Mon& mon, EffectRef move);

}  // namespace fxdb::battle::core
