#pragma once

// Effects that the host runs on a battle. They take the place of battler's outside effects.

#include <string_view>

#include "fxdb/battle.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Abandons the rule, with nothing changed, if the effect cannot run on that target.
void queueHostEffect(Game& game, std::string_view effect, const EffectTarget& target,
                     std::string_view cause);
void runHostEffect(Game& game, const Action& action);

}  // namespace fxdb::battle::core
