#pragma once

#include <vector>

#include "fxdb/battle_damage.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Plays a chosen move under every luck that matters, or a sample where there are too many. Fails
/// only if the scripts take too long.
Result<std::vector<DamagePreview>> previewMove(const Game& game, const Action& chosen);

}  // namespace fxdb::battle::core
