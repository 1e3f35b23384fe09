#include "runtime/battle/events/queries.h"

namespace fxdb::battle::core {

EffectRef effectiveAbility(Game& game, Mon& mon) {
  return affirms(game, Event::SuppressMonAbility, {&mon}) ? EffectRef{} : mon.stay.ability;
}

EffectRef effectiveItem(Game& game, Mon& mon) {
  return !mon.item || affirms(game, Event::SuppressMonItem, {&mon}) ? EffectRef{} : mon.item;
}

EffectRef effectiveWeather(Game& game) {
  const bool isFelt = game.weather && !affirms(game, Event::SuppressFieldWeather, {});
  return isFelt ? game.weather.effect : EffectRef{};
}

EffectRef effectiveTerrain(Game& game) {
  const bool isFelt = game.terrain && !affirms(game, Event::SuppressFieldTerrain, {});
  return isFelt ? game.terrain.effect : EffectRef{};
}

EffectRef effectiveTerrain(Game& game, Mon& mon) {
  const EffectRef terrain = effectiveTerrain(game);
  const bool isFelt = terrain && isGrounded(game, mon) && !isSemiInvulnerable(game, mon) &&
                      !affirms(game, Event::SuppressMonTerrain, {&mon});
  return isFelt ? terrain : EffectRef{};
}

EffectRef overridingWeather(Game& game, Mon& mon) {
  const std::optional<Id> id = tryRead<Id>(game, fire(game, Event::OverrideWeather, {&mon}));
  return id ? game.dex->condition(*id) : EffectRef{};
}

EffectRef weatherAround(Game& game, Mon& mon) {
  const bool isFelt = game.weather && !affirms(game, Event::SuppressMonWeather, {&mon});
  return isFelt ? effectiveWeather(game) : EffectRef{};
}

EffectRef effectiveWeather(Game& game, Mon& mon, Mon* origin) {
  // An override holds even where the real weather is absent or suppressed.
  const EffectRef overriding = overridingWeather(game, origin == nullptr ? mon : *origin);
  return overriding ? overriding : weatherAround(game, mon);
}

TypeList ownTypes(Game& game, Mon& mon, bool withAddedType) {
  TypeList types = mon.stay.types;
  if (withAddedType && mon.stay.addedType) {
    types.add(*mon.stay.addedType);
  }
  types = relay(game, Event::Types, {&mon}, types);
  return types.empty() ? TypeList{Type::None} : types;
}

TypeList typesWithoutAdded(Game& game, Mon& mon) {
  const TypeList forced = relay(game, Event::ForceTypes, {&mon}, TypeList());
  return forced.empty() ? ownTypes(game, mon, false) : forced;
}

TypeList effectiveTypes(Game& game, Mon& mon) {
  // The added type goes on top of forced types too, even if it is then there twice.
  TypeList types = typesWithoutAdded(game, mon);
  if (mon.stay.addedType) {
    types.add(*mon.stay.addedType);
  }
  return types;
}

bool hasType(Game& game, Mon& mon, Type type) { return effectiveTypes(game, mon).contains(type); }

bool isImmune(Game& game, const Scene& scene) {
  return !scene.target->isInPlay() || !allows(game, Event::Immunity, scene);
}

bool isImmuneToType(Game& game, Mon& mon, Type attacker) {
  if (!mon.active || !allows(game, Event::NegateImmunity, {&mon}, attacker)) {
    return false;
  }
  const auto stopsIt = [&](Type type) {
    return game.dex->matchup(attacker, type) == Matchup::Immune;
  };
  return !allows(game, Event::TypeImmunity, {&mon}, attacker) ||
         std::ranges::any_of(effectiveTypes(game, mon), stopsIt);
}

}  // namespace fxdb::battle::core
