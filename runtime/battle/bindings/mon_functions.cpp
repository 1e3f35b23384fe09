#include "runtime/battle/actions/abilities.h"
#include "runtime/battle/actions/boosts.h"
#include "runtime/battle/actions/formes.h"
#include "runtime/battle/actions/items.h"
#include "runtime/battle/actions/types.h"
#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/mechanics/dynamax.h"
#include "runtime/battle/mechanics/experience.h"
#include "runtime/battle/mechanics/mega.h"
#include "runtime/battle/mechanics/transform.h"
#include "runtime/battle/moves/hits.h"

namespace fxdb::battle::core {
namespace {

/// Suppression is asked about only once the id matches.
bool hasAbility(Script& s) {
  Mon& mon = s.mon();
  const Value given = s[1];
  const auto isOwn = [&](Value id) {
    return fromValue<Id>(s.game, id) == s.game.idOf(mon.stay.ability);
  };
  return std::ranges::any_of(readList(s.game, given).value_or(std::span(&given, 1)), isOwn) &&
         effectiveAbility(s.game, mon);
}

bool hasItem(Script& s) {
  Mon& mon = s.mon();
  return s.get<Id>(1) == s.game.idOf(mon.item) && effectiveItem(s.game, mon);
}

Value takeHeldItem(Script& s) {
  const Scene scene = s.onMon();
  const Id held = s.game.idOf(scene.target->item);
  const Verdict verdict = takeItem(s.game, scene, s.has(Tag::DryRun), s.has(Tag::Silent));
  return advances(verdict) ? toValue(s.game, held) : toValue(s.game, verdict);
}

bool hasAnyType(Script& s) {
  const TypeList own = effectiveTypes(s.game, s.mon());
  return std::ranges::any_of(s.get<TypeList>(1), [&](Type type) { return own.contains(type); });
}

bool isImmuneToGivenMove(Script& s) {
  ActiveMove& move = s.move(1);
  return isImmuneToMove({s.game, s.game.mon(move.user), move}, s.mon());
}

Verdict changeToForme(Script& s) {
  const FormeChange lasting =
      s.has(Tag::Revertible) ? FormeChange::Revertible : FormeChange::Permanent;
  return changeForme(s.game, s.onMon(), s.require(1, EffectKind::Species),
                     s.has(Tag::Permanent) ? lasting : FormeChange::Temporary);
}

void decreaseWeight(Script& s) {
  std::uint32_t& weight = s.mon().stay.weight;
  weight = std::max(weight - std::min(weight, s.get<std::uint32_t>(1)), 1U);
}

FriendshipChange friendshipChange(Script& s) {
  return {s.get<std::uint8_t>(1), s.get<std::uint8_t>(2), s.get<std::uint8_t>(3)};
}

void bindAbilitiesAndItems(BindingTable& table) {
  table.function("has_ability", [](Script& s) { return hasAbility(s); });
  table.function("set_ability", [](Script& s) {
    return setAbility(s.game, s.onMon(), s.find(1, EffectKind::Ability),
                      {.isDryRun = s.has(Tag::DryRun), .silent = s.has(Tag::Silent)});
  });
  table.function("start_ability",
                 [](Script& s) { startAbility(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("end_ability",
                 [](Script& s) { endAbility(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("add_sub_ability", [](Script& s) {
    return addSubAbility(s.game, s.mon(), s.find(1, EffectKind::Ability));
  });
  table.function("clear_sub_abilities",
                 [](Script& s) { return clearSubAbilities(s.game, s.mon()); });

  table.function("has_item", [](Script& s) { return hasItem(s); });
  table.function("set_item", [](Script& s) {
    return giveItem(s.game, s.onMon(), s.id(1, EffectKind::Item), s.has(Tag::DryRun));
  });
  table.function("take_item", [](Script& s) { return takeHeldItem(s); });
  table.function("discard_item",
                 [](Script& s) { return discardItem(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("eat_item",
                 [](Script& s) { return eatItem(s.game, s.onMon(), s.has(Tag::Force)); });
  table.function("eat_given_item", [](Script& s) {
    return eatGivenItem(s.game, s.onMon(), s.require(1, EffectKind::Item));
  });
  table.function("use_item", [](Script& s) { return useItem(s.game, s.onMon()); });
  table.function("use_given_item", [](Script& s) {
    return useGivenItem(s.game, s.onMon(), s.require(1, EffectKind::Item));
  });
  table.function("start_item", [](Script& s) { startItem(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("end_item", [](Script& s) { endItem(s.game, s.onMon(), s.has(Tag::Silent)); });
}

void bindTypes(BindingTable& table) {
  table.function("has_type", [](Script& s) { return hasType(s.game, s.mon(), s.get<Type>(1)); });
  table.function("has_any_type", [](Script& s) { return hasAnyType(s); });
  table.function("has_type_before_forced_types", [](Script& s) {
    return ownTypes(s.game, s.mon(), true).contains(s.get<Type>(1));
  });
  table.function("set_types",
                 [](Script& s) { return setTypes(s.game, s.onMon(), s.get<TypeList>(1)); });
  table.function("add_type", [](Script& s) { return addType(s.game, s.onMon(), s.get<Type>(1)); });
  table.function("reset_types", [](Script& s) { return resetTypes(s.game, s.onMon()); });
  table.function("type_effectiveness",
                 [](Script& s) { return typeEffectiveness(s.game, s.onMon()); });
  table.function("type_modifier", [](Script& s) {
    return std::clamp(typeEffectiveness(s.game, s.onMon()), -kMaxStage, kMaxStage);
  });
  table.function("check_move_immunity", [](Script& s) { return isImmuneToGivenMove(s); });
}

}  // namespace

void bindMonFunctions(BindingTable& table) {
  bindAbilitiesAndItems(table);
  bindTypes(table);
  table.function("forme_change", [](Script& s) { return changeToForme(s); });
  table.function("primal_reversion",
                 [](Script& s) { return revertToPrimal(s.game, s.onMon(), s.get<Id>(1)); });
  table.function("end_dynamax", [](Script& s) { endDynamax(s.game, s.onMon()); });
  table.function("transform_into",
                 [](Script& s) { return transformInto(s.game, s.onMon(), *s.get<Mon*>(1)); });
  table.function("set_illusion", [](Script& s) { return setIllusion(s.mon(), *s.get<Mon*>(1)); });
  table.function("end_illusion", [](Script& s) { return endIllusion(s.game, s.mon()); });
  table.function("decrease_weight", [](Script& s) { decreaseWeight(s); });
  table.function("set_friendship", [](Script& s) { s.mon().friendship = s.get<std::uint8_t>(1); });
  table.function("increase_friendship",
                 [](Script& s) { increaseFriendship(s.game, s.mon(), friendshipChange(s)); });
  table.function("decrease_friendship",
                 [](Script& s) { decreaseFriendship(s.mon(), friendshipChange(s)); });
}

}  // namespace fxdb::battle::core
