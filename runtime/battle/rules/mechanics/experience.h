#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Queues experience for the foes of a Mon that fainted or was caught.
void awardExperience(Game& game, Mon& defeated);
void gainExperience(Game& game, Mon& mon, std::uint64_t amount);
}  // namespace fxdb::battle::core
