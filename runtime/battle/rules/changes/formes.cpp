#include "runtime/battle/rules/changes/formes.h"

#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/abilities.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/tera.h"

namespace fxdb::battle::core {
namespace {

// By SpecialForme.
constexpr std::array kChangeHeaders = {"formechange", "mega", "primal", "ultra", "gigantamax"};
constexpr std::array kRevertHeaders = {"formechange", "revertmega", "revertprimal", "revertultra",
                                       "revertgigantamax"};

SpecialForme specialFormeOf(FormeChange change) {
  return change < FormeChange::Mega
             ? SpecialForme::None
             : static_cast<SpecialForme>(indexOf(change) - indexOf(FormeChange::Mega) + 1);
}

void logForme(Game& game, const char* header, Scene scene, SpecialForme special) {
  scene.effect = special == SpecialForme::Gigantamax ? EffectRef{} : scene.effect;
  const Mon& mon = *scene.target;
  // This names the real species, whatever the Mon looks like.
  Line(game, header)
      .mon(&mon)
      .name("species", mon.stay.species)
      .cause(scene)
      .secret(mon.stay.illusion.has_value());
}

void logSpeciesChange(Game& game, const Mon& mon) {
  Line(game, "specieschange").details(mon).secret(!mon.active || mon.stay.illusion);
}

EffectRef firstAbilityOf(Game& game, EffectRef species) {
  const Field name = game.info(species).fields["abilities"].at(0);
  return game.dex->find(EffectKind::Ability, name.text().value_or("noability"));
}

}  // namespace

void setSpecies(Game& game, Mon& mon, EffectRef species, std::optional<HpPolicy> policy,
                bool silent) {
  const SpeciesData& data = game.info(species).species;
  mon.stay.species = species;
  mon.stay.types = data.types;
  if (mon.active) {
    game.effectsChanged();
  }
  recomputeStats(game, mon);
  if (policy) {
    updateMaxHp(game, mon, *policy, silent);
  }
  mon.stay.weight = data.weight;
}

Verdict changeForme(Game& game, const Scene& scene, EffectRef species, FormeChange change) {
  Mon& mon = *scene.target;
  const SpecialForme special = specialFormeOf(change);
  const bool isLasting = change != FormeChange::Temporary && change != FormeChange::Gigantamax;
  const bool isSame = species == mon.stay.species;
  const EffectRef oldAbility = mon.baseAbility;
  // As in battler, this comes before the refusal, so even a failed change resets types and weight.
  setSpecies(game, mon, species, HpPolicy::KeepDamage, isLasting);
  if (isSame) {
    return Verdict::Fail;
  }
  if (isLasting) {
    logSpeciesChange(game, mon);
    mon.baseSpecies = species;
    const EffectRef ability = firstAbilityOf(game, species);
    mon.baseAbility = ability ? ability : oldAbility;
  }
  logForme(game, kChangeHeaders[indexOf(special)], scene, special);
  // Mega Evolution and its like start the ability again even when it is the same one.
  if (isLasting && (special != SpecialForme::None || mon.baseAbility != oldAbility)) {
    setAbility(game, scene, mon.baseAbility, {.isForced = true, .silent = true});
  }
  mon.revertsOnExit = mon.revertsOnExit || change == FormeChange::Revertible;
  mon.specialForme = special == SpecialForme::None ? mon.specialForme : special;
  return Verdict::Advance;
}

void revert(Game& game, const Scene& scene, std::optional<HpPolicy> policy) {
  Mon& mon = *scene.target;
  if (mon.specialForme != SpecialForme::None || mon.revertsOnExit) {
    setSpecies(game, mon, mon.original.species, policy);
    if (mon.specialForme != SpecialForme::Gigantamax) {
      logSpeciesChange(game, mon);
      mon.baseSpecies = mon.original.species;
      // Only the base: the ability in use stays until the Mon is next reset.
      mon.baseAbility = mon.original.ability;
    }
    logForme(game, kRevertHeaders[indexOf(mon.specialForme)], scene, mon.specialForme);
    mon.specialForme = SpecialForme::None;
    mon.revertsOnExit = false;
  }
  endDynamax(game, scene);
  endTerastallization(game, scene);
}

}  // namespace fxdb::battle::core
