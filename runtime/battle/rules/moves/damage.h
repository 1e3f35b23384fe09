#pragma once

#include <optional>

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Nothing if the target is immune. It deals no damage, but it fires events, draws, and logs a
/// critical hit and effectiveness.
std::optional<int> calculateDamage(const MoveUse& use, Mon& target);
/// The Mon's Attack against its own Defense, with a damage roll and no other modifier.
int calculateConfusionDamage(Game& game, Mon& mon, std::uint32_t power);
/// The core of the formula, before its constant 2 is added.
std::uint64_t baseDamage(std::uint32_t level, std::uint32_t power, std::uint32_t attack,
                         std::uint32_t defense);
/// Of the scene's move against its target, as a power of two. It is not clamped.
int typeEffectiveness(Game& game, const Scene& scene);

}  // namespace fxdb::battle::core
