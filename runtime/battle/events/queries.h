#pragma once

// What holds for a Mon or the field once its effects have had their say. Nothing is remembered, so
// no answer can be stale; a query that nothing listens to costs a bit test.

#include "runtime/battle/events/events.h"

namespace fxdb::battle::core {

/// These give no effect while it is suppressed.
EffectRef effectiveAbility(Game& game, Mon& mon);
EffectRef effectiveItem(Game& game, Mon& mon);
EffectRef effectiveWeather(Game& game);
EffectRef effectiveTerrain(Game& game);
EffectRef effectiveTerrain(Game& game, Mon& mon);

/// The weather that a Mon acts as if it were in, whatever the field has.
EffectRef overridingWeather(Game& game, Mon& mon);
/// The field's weather, unless the Mon is shielded from it.
EffectRef weatherAround(Game& game, Mon& mon);
EffectRef effectiveWeather(Game& game, Mon& mon, Mon* origin);

/// Before any that are forced on it, as by Terastallization.
TypeList ownTypes(Game& game, Mon& mon, bool withAddedType);
TypeList typesWithoutAdded(Game& game, Mon& mon);
TypeList effectiveTypes(Game& game, Mon& mon);
bool hasType(Game& game, Mon& mon, Type type);

inline bool isGrounded(Game& game, Mon& mon) { return allows(game, Event::IsGrounded, {&mon}); }
inline bool isSemiInvulnerable(Game& game, Mon& mon) {
  return affirms(game, Event::IsSemiInvulnerable, {&mon});
}
inline bool isTrapped(Game& game, Mon& mon) { return affirms(game, Event::TrapMon, {&mon}); }

/// To the scene's effect. A Mon that is not in play is immune to everything.
bool isImmune(Game& game, const Scene& scene);
bool isImmuneToType(Game& game, Mon& mon, Type attacker);

}  // namespace fxdb::battle::core
