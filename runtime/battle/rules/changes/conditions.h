#pragma once

// Adding and removing a condition, whatever its kind. The kind of its Place picks the events, and
// the scene's subject must be the Mon, side or field that owns that place.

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

/// `place.id` says which condition, for every kind of place. One that is there already is restarted
/// if it is a listed kind, and fails otherwise. Gives the verdict of whatever refused it.
Verdict addCondition(Game& game, const Scene& scene, Place place, const Addition& addition = {});
/// For a status, weather or terrain, it removes the current one whatever `place.id` is.
Verdict removeCondition(Game& game, const Scene& scene, Place place, const Removal& removal = {});
/// Ends whatever is at the place, where that can be done, silently and with no source.
Verdict endEffectAt(Game& game, Place place, EffectRef cause, EffectRef origin = {});
/// Sets the battle's default weather or terrain, if it has one.
void restoreDefault(Game& game, Place::Kind kind);

}  // namespace fxdb::battle::core
