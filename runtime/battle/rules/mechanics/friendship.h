#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// One amount for each hundred of friendship.
using FriendshipChange = std::array<std::uint8_t, 3>;
void increaseFriendship(Game& game, Mon& mon, const FriendshipChange& change);
void decreaseFriendship(Mon& mon, const FriendshipChange& change);
/// From 0 to 5.
int affectionLevel(const Mon& mon);

}  // namespace fxdb::battle::core
