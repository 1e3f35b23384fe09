#pragma once

#include <optional>

#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Its types, stats and weight follow. Without a policy, its HP and maximum stay as they are.
void setSpecies(Game& game, Mon& mon, EffectRef species, std::optional<HpPolicy> policy = {},
                bool silent = false);

enum class FormeChange : std::uint8_t {
  Temporary,
  Permanent,
  /// Until it faints or is caught.
  Revertible,
  Mega,
  Primal,
  Ultra,
  Gigantamax,
};

/// Nothing can refuse it, and the Mon need not be active. Fails if it has that species already. All
/// but Temporary and Gigantamax outlast a switch.
Verdict changeForme(Game& game, const Scene& scene, EffectRef species, FormeChange change);
/// Undoes a special or revertible forme, Dynamax and Terastallization.
void revert(Game& game, const Scene& scene, std::optional<HpPolicy> policy);

}  // namespace fxdb::battle::core
