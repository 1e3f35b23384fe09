#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// By its role and its foes' roles alone.
bool mayEverEscape(const Game& game, const Player& player);
bool canEscape(Game& game, Mon& mon);
Verdict escape(Game& game, Mon& mon, bool isForced);
void forfeit(Game& game, Player& player);

}  // namespace fxdb::battle::core
