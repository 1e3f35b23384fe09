#include "runtime/battle/rules/changes/abilities.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {

void startAbility(Game& game, const Scene& scene, bool silent) {
  Mon& mon = *scene.target;
  if (!mon.isInPlay() || mon.stay.abilityState.phase == Phase::Started) {
    return;
  }
  if (!silent) {
    Line(game, "ability").mon(&mon).name("ability", mon.stay.ability).cause(scene);
  }
  callAbility(game, Event::BeforeStart, scene);
  callAbility(game, Event::Start, scene);
}

void endAbility(Game& game, const Scene& scene, bool silent) {
  if (scene.target->isInPlay()) {
    endAbilityAnywhere(game, scene, silent);
  }
}

void endAbilityAnywhere(Game& game, const Scene& scene, bool silent) {
  Mon& mon = *scene.target;
  const Phase phase = mon.stay.abilityState.phase;
  if (phase != Phase::Starting && phase != Phase::Started) {
    return;
  }
  if (!silent) {
    Line(game, "abilityend").mon(&mon).name("ability", mon.stay.ability).cause(scene);
  }
  callAbility(game, Event::End, scene);
}

Verdict setAbility(Game& game, const Scene& scene, EffectRef ability, const AbilityChange& change) {
  Mon& mon = *scene.target;
  if (!mon.isInPlay() || !ability || (!change.isForced && mon.stay.ability == ability)) {
    return Verdict::Fail;
  }
  // battler refuses this too, even when the change is forced.
  if (game.dex->find(EffectKind::Condition, game.idOf(ability))) {
    abandon("an ability that shares its id with a condition cannot be given to a Mon");
  }
  const Verdict verdict =
      change.isForced ? Verdict::Advance : gate(game, Event::SetAbility, scene, ability);
  if (!advances(verdict) || change.isDryRun) {
    return verdict;
  }
  // The old ability ends while it is still the Mon's, so that its End finds its own state.
  endAbility(game, scene, change.silent);
  mon.stay.ability = ability;
  mon.stay.subAbilities.clear();
  replaceState(game, mon.stay.abilityState, freshState(game, scene));
  game.effectsChanged();
  startAbility(game, scene, change.silent);
  fire(game, Event::AfterSetAbility, scene, ability);
  return verdict;
}

Verdict addSubAbility(Game& game, Mon& mon, EffectRef ability) {
  if (!mon.isInPlay() || !ability) {
    return Verdict::Fail;
  }
  mon.stay.subAbilities.add(ability);
  game.effectsChanged();
  return Verdict::Advance;
}

Verdict clearSubAbilities(Game& game, Mon& mon) {
  if (mon.isInPlay()) {
    mon.stay.subAbilities.clear();
    game.effectsChanged();
  }
  return advanceIf(mon.isInPlay());
}

}  // namespace fxdb::battle::core
