#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

Verdict transformInto(Game& game, const Scene& scene, Mon& model);
Verdict setIllusion(Mon& mon, const Mon& model);
Verdict endIllusion(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
