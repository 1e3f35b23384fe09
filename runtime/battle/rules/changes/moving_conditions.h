#pragma once

// Conditions that change places keep their states, and neither end nor start.

#include <span>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

using CopiedVolatiles = InlineVector<Condition, 64>;
/// Puts them on the scene's target, which takes over their states. Immunity is not asked, but each
/// may refuse in CopyVolatile.
void installVolatiles(Game& game, const Scene& scene, const CopiedVolatiles& copies);
/// Moves each named condition to the opposite one of the two sides. Fails if neither has any.
Verdict swapSideConditions(Game& game, const Scene& scene, int otherSide, std::span<const Id> ids);

}  // namespace fxdb::battle::core
