#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Does nothing unless the Mon is in play and its ability has yet to start. It cannot be refused.
void startAbility(Game& game, const Scene& scene, bool silent);
/// Runs End if the ability has started and the Mon is in play. The Mon keeps the ability.
void endAbility(Game& game, const Scene& scene, bool silent);
/// The same for a Mon that need not be in play.
void endAbilityAnywhere(Game& game, const Scene& scene, bool silent);

struct AbilityChange {
  /// Nothing can refuse it, and it may be the ability that the Mon has.
  bool isForced = false;
  bool isDryRun = false;
  bool silent = false;
};

/// These fail if `ability` is empty. The change lasts until the Mon leaves the field, and
/// `setAbility` drops the sub-abilities.
Verdict setAbility(Game& game, const Scene& scene, EffectRef ability, const AbilityChange& change);
Verdict addSubAbility(Game& game, Mon& mon, EffectRef ability);
Verdict clearSubAbilities(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
