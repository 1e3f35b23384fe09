#pragma once

#include <span>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

inline constexpr int kMaxStage = 6;

/// `isIncidental` is for a secondary effect, or one on the user. It logs only real changes.
Verdict boost(Game& game, const Scene& scene, const Boosts& requested, bool isIncidental);
bool canBoost(Game& game, Mon& mon, const Boosts& requested);

void clearBoosts(Game& game, const Scene& scene, bool silent);
void clearNegativeBoosts(Game& game, const Scene& scene);
void clearPositiveBoosts(Game& game, const Scene& scene);
Verdict invertBoosts(Game& game, const Scene& scene);
/// Between the scene's target and source; all seven if none is named.
void swapBoosts(Game& game, const Scene& scene, std::span<const Boost> named);
Verdict copyBoosts(Game& game, const Scene& scene, Mon& donor, bool silent);

}  // namespace fxdb::battle::core
