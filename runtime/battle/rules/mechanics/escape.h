#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// By its role and its foes' roles alone.
bool mayEverEscape(const Game& game, const Player& player);
/// Whether this Mon is free to go. CanEscape can overrule being trapped, either way.
bool canEscape(Game& game, Mon& mon);
/// Takes all of the player's Mons out of the battle. A forced escape needs no luck.
Verdict escape(Game& game, Mon& mon, bool isForced);
void forfeit(Game& game, Player& player);

}  // namespace fxdb::battle::core
