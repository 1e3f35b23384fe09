#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

void link(Game& game, Place one, Place other);
bool isLinked(const Game& game, const EffectState& state);
/// Of the state with this order number, which is the scene's effect's.
void endPartners(Game& game, std::uint32_t order, const Scene& scene);

}  // namespace fxdb::battle::core
