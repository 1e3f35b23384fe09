#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Null if the item cannot be aimed there. `location` is 0 for none.
Mon* itemTarget(Game& game, Mon& user, EffectRef item, int location);
/// Adds an empty entry if there is none. The reference lasts until the next call.
std::uint32_t& bagCount(Game& game, const Player& player, Id item);
/// `move` is the move that it is used on, for an item that takes one.
bool acceptsItem(Game& game, Mon& target, EffectRef item, EffectRef move);
/// `user` is the Mon whose turn it takes. A ball is thrown after its own callback has run.
void useBagItem(Game& game, Mon& user, EffectRef item, int location, EffectRef move);

}  // namespace fxdb::battle::core
