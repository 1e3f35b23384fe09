#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// These go by the item that is really held, suppressed or not. The two actions check again, and do
/// nothing if the Mon no longer qualifies.
bool canMegaEvolve(Game& game, Mon& mon);
void megaEvolve(Game& game, Mon& mon);
bool canUltraBurst(Game& game, Mon& mon);
void ultraBurst(Game& game, Mon& mon);
/// Content asks for this. The rules must allow it, but a player has no limit on it.
Verdict revertToPrimal(Game& game, const Scene& scene, Id species);

}  // namespace fxdb::battle::core
