#pragma once

#include <optional>

#include "runtime/battle/rules/moves/move_use.h"

namespace fxdb::battle::core {

/// Nothing if the target is immune.
std::optional<int> calculateDamage(const MoveUse& use, Mon& target);
int calculateConfusionDamage(Game& game, Mon& mon, std::uint32_t power);
std::uint64_t baseDamage(std::uint32_t level, std::uint32_t power, std::uint32_t attack,
                         std::uint32_t defense);
/// Of the scene's move against its target, as a power of two.
int typeEffectiveness(Game& game, const Scene& scene);

}  // namespace fxdb::battle::core
