#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

bool canTerastallize(Game& game, Mon& mon);
/// It outlasts a switch, and ends when the Mon faints or is caught.
void terastallize(Game& game, Mon& mon);
void endTerastallization(Game& game, const Scene& scene);

}  // namespace fxdb::battle::core
