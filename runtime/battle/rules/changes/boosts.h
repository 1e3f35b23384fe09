#pragma once

#include <span>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

inline constexpr int kMaxStage = 6;

/// Fails if no stage changed. `isIncidental` is for a secondary effect, or one on the user, which
/// logs less about boosts that came to nothing.
Verdict boost(Game& game, const Scene& scene, const Boosts& requested, bool isIncidental);
/// Asks ChangeBoosts but not TryBoost, so the boost may still be refused.
bool canBoost(Game& game, Mon& mon, const Boosts& requested);

/// The rest fire no boost events, so nothing can prevent them.
void clearBoosts(Game& game, const Scene& scene, bool silent);
void clearNegativeBoosts(Game& game, const Scene& scene);
void clearPositiveBoosts(Game& game, const Scene& scene);
Verdict invertBoosts(Game& game, const Scene& scene);
/// Between the scene's target and source; all seven if none is named.
void swapBoosts(Game& game, const Scene& scene, std::span<const Boost> named);
/// The donor's `copy_with_boosts` volatiles go along, and replace the target's own.
Verdict copyBoosts(Game& game, const Scene& scene, Mon& donor, bool silent);

}  // namespace fxdb::battle::core
