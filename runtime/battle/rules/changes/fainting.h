#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// The target drops to 0 HP, but stays on the field until faints are settled.
void markToFaint(Game& game, const Scene& scene);
/// Retires the marked Mons in the order they were marked, and then looks for a winner. It does
/// nothing once the battle is ending.
void settleFaints(Game& game);
/// Takes a Mon that fainted or was caught out of the battle.
void retire(Game& game, Mon& mon, Exit exit);
/// Gives its new HP, or 0 if it had not fainted.
int revive(Game& game, const Scene& scene, int hp);

}  // namespace fxdb::battle::core
