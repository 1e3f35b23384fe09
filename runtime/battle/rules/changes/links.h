#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Makes each effect end when the other does. Nothing happens if either has no state. Moving or
/// copying a condition leaves its links behind.
void link(Game& game, Place one, Place other);
bool isLinked(const Game& game, const EffectState& state);
/// Ends, in the order they were linked, the partners of the state with this order number. That
/// state is the scene's effect's.
void endPartners(Game& game, std::uint32_t order, const Scene& scene);

}  // namespace fxdb::battle::core
