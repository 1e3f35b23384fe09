#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Null if the item cannot be aimed there. `location` is 0 for none.
Mon* itemTarget(Game& game, Mon& user, EffectRef item, int location);
std::uint32_t& bagCount(Game& game, const Player& player, Id item);
/// `move` is the move that it is used on, for an item that takes one.
bool acceptsItem(Game& game, Mon& target, EffectRef item, EffectRef move);
void useBagItem(Game& game, Mon& user, EffectRef item, int location, EffectRef move);

}  // namespace fxdb::battle::core
