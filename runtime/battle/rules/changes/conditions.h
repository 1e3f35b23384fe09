#pragma once

// Statuses, volatiles, side and slot conditions, weather, terrain and pseudo-weather all start and
// end in one way. The scene's subject is the Mon, side or field that the place belongs to.

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

struct Addition {
  /// As a move's primary effect, an immunity is logged.
  bool isPrimary = false;
  /// Where the effect is that it is to be linked to, if any.
  Place partner = {};
};

struct Removal {
  bool withEvents = true;
  // These are for a status.
  bool silent = false;
  bool namesCause = true;
};

/// `place.id` says which condition, for every kind of place.
Verdict addCondition(Game& game, const Scene& scene, Place place, const Addition& addition = {});
Verdict removeCondition(Game& game, const Scene& scene, Place place, const Removal& removal = {});
/// Ends whatever is at the place, where that can be done, silently and with no source.
Verdict endEffectAt(Game& game, Place place, EffectRef cause, EffectRef origin = {});
/// Sets the battle's default weather or terrain, if it has one.
void restoreDefault(Game& game, Place::Kind kind);

}  // namespace fxdb::battle::core
