#pragma once

// Conditions that change places keep their states, and neither end nor start.

#include <span>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

using CopiedVolatiles = InlineVector<Condition, 64>;
/// Puts them on the scene's target with their states, and without starting them.
void installVolatiles(Game& game, const Scene& scene, const CopiedVolatiles& copies);
Verdict swapSideConditions(Game& game, const Scene& scene, int otherSide, std::span<const Id> ids);

}  // namespace fxdb::battle::core
