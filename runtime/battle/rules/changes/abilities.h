#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

void startAbility(Game& game, const Scene& scene, bool silent);
/// The Mon keeps the ability.
void endAbility(Game& game, const Scene& scene, bool silent);
/// The same for a Mon that need not be in play.
void endAbilityAnywhere(Game& game, const Scene& scene, bool silent);

struct AbilityChange {
  /// Nothing can refuse it, and it may be the ability that the Mon has.
  bool isForced = false;
  bool isDryRun = false;
  bool silent = false;
};

/// These fail if `ability` is empty.
Verdict setAbility(Game& game, const Scene& scene, EffectRef ability, const AbilityChange& change);
Verdict addSubAbility(Game& game, Mon& mon, EffectRef ability);
Verdict clearSubAbilities(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
