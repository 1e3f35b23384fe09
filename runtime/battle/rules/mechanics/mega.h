#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

bool canMegaEvolve(Game& game, Mon& mon);
void megaEvolve(Game& game, Mon& mon);
bool canUltraBurst(Game& game, Mon& mon);
void ultraBurst(Game& game, Mon& mon);
Verdict revertToPrimal(Game& game, const Scene& scene, Id species);

}  // namespace fxdb::battle::core
