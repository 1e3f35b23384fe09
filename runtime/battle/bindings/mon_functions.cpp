#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/rules/changes/abilities.h"
#include "runtime/battle/rules/changes/boosts.h"
#include "runtime/battle/rules/changes/formes.h"
#include "runtime/battle/rules/changes/items.h"
#include "runtime/battle/rules/changes/types.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/friendship.h"
#include "runtime/battle/rules/mechanics/mega.h"
#include "runtime/battle/rules/mechanics/transform.h"
#include "runtime/battle/rules/moves/damage.h"
#include "runtime/battle/rules/moves/hit_checks.h"

namespace fxdb::battle::core {
namespace {

/// Suppression is asked about only once the id matches.
bool hasAbility(HostCall& s) {
  Mon& mon = s.mon();
  const Value given = s[1];
  const auto isOwn = [&](Value id) {
    return fromValue<Id>(s.game, id) == s.game.idOf(mon.stay.ability);
  };
  return std::ranges::any_of(readList(s.game, given).value_or(std::span(&given, 1)), isOwn) &&
         effectiveAbility(s.game, mon);
}

bool hasItem(HostCall& s) {
  Mon& mon = s.mon();
  return s.get<Id>(1) == s.game.idOf(mon.item) && effectiveItem(s.game, mon);
}

Value takeHeldItem(HostCall& s) {
  const Scene scene = s.onMon();
  const Id held = s.game.idOf(scene.target->item);
  const Verdict verdict = takeItem(s.game, scene, s.has(Tag::DryRun), s.has(Tag::Silent));
  return advances(verdict) ? toValue(s.game, held) : toValue(s.game, verdict);
}

bool hasAnyType(HostCall& s) {
  const TypeList own = effectiveTypes(s.game, s.mon());
  return std::ranges::any_of(s.get<TypeList>(1), [&](Type type) { return own.contains(type); });
}

bool isImmuneToGivenMove(HostCall& s) {
  ActiveMove& move = s.move(1);
  return isImmuneToMove({s.game, s.game.mon(move.user), move}, s.mon());
}

Verdict changeToForme(HostCall& s) {
  const FormeChange lasting =
      s.has(Tag::Revertible) ? FormeChange::Revertible : FormeChange::Permanent;
  return changeForme(s.game, s.onMon(), s.require(1, EffectKind::Species),
                     s.has(Tag::Permanent) ? lasting : FormeChange::Temporary);
}

void decreaseWeight(HostCall& s) {
  std::uint32_t& weight = s.mon().stay.weight;
  weight = std::max(weight - std::min(weight, s.get<std::uint32_t>(1)), 1U);
}

FriendshipChange friendshipChange(HostCall& s) {
  return {s.get<std::uint8_t>(1), s.get<std::uint8_t>(2), s.get<std::uint8_t>(3)};
}

void bindAbilitiesAndItems(BindingTable& table) {
  table.function("has_ability", [](HostCall& s) { return hasAbility(s); });
  table.function("set_ability", [](HostCall& s) {
    return setAbility(s.game, s.onMon(), s.find(1, EffectKind::Ability),
                      {.isDryRun = s.has(Tag::DryRun), .silent = s.has(Tag::Silent)});
  });
  table.function("start_ability",
                 [](HostCall& s) { startAbility(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("end_ability",
                 [](HostCall& s) { endAbility(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("add_sub_ability", [](HostCall& s) {
    return addSubAbility(s.game, s.mon(), s.find(1, EffectKind::Ability));
  });
  table.function("clear_sub_abilities",
                 [](HostCall& s) { return clearSubAbilities(s.game, s.mon()); });

  table.function("has_item", [](HostCall& s) { return hasItem(s); });
  table.function("set_item", [](HostCall& s) {
    return giveItem(s.game, s.onMon(), s.id(1, EffectKind::Item), s.has(Tag::DryRun));
  });
  table.function("take_item", [](HostCall& s) { return takeHeldItem(s); });
  table.function("discard_item",
                 [](HostCall& s) { return discardItem(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("eat_item",
                 [](HostCall& s) { return eatItem(s.game, s.onMon(), s.has(Tag::Force)); });
  table.function("eat_given_item", [](HostCall& s) {
    return eatGivenItem(s.game, s.onMon(), s.require(1, EffectKind::Item));
  });
  table.function("use_item", [](HostCall& s) { return useItem(s.game, s.onMon()); });
  table.function("use_given_item", [](HostCall& s) {
    return useGivenItem(s.game, s.onMon(), s.require(1, EffectKind::Item));
  });
  table.function("start_item",
                 [](HostCall& s) { startItem(s.game, s.onMon(), s.has(Tag::Silent)); });
  table.function("end_item", [](HostCall& s) { endItem(s.game, s.onMon(), s.has(Tag::Silent)); });
}

void bindTypes(BindingTable& table) {
  table.function("has_type", [](HostCall& s) { return hasType(s.game, s.mon(), s.get<Type>(1)); });
  table.function("has_any_type", [](HostCall& s) { return hasAnyType(s); });
  table.function("has_type_before_forced_types", [](HostCall& s) {
    return ownTypes(s.game, s.mon(), true).contains(s.get<Type>(1));
  });
  table.function("set_types",
                 [](HostCall& s) { return setTypes(s.game, s.onMon(), s.get<TypeList>(1)); });
  table.function("add_type",
                 [](HostCall& s) { return addType(s.game, s.onMon(), s.get<Type>(1)); });
  table.function("reset_types", [](HostCall& s) { return resetTypes(s.game, s.onMon()); });
  table.function("type_effectiveness",
                 [](HostCall& s) { return typeEffectiveness(s.game, s.onMon()); });
  table.function("type_modifier", [](HostCall& s) {
    return std::clamp(typeEffectiveness(s.game, s.onMon()), -kMaxStage, kMaxStage);
  });
  table.function("check_move_immunity", [](HostCall& s) { return isImmuneToGivenMove(s); });
}

}  // namespace

void bindMonFunctions(BindingTable& table) {
  bindAbilitiesAndItems(table);
  bindTypes(table);
  table.function("forme_change", [](HostCall& s) { return changeToForme(s); });
  table.function("primal_reversion",
                 [](HostCall& s) { return revertToPrimal(s.game, s.onMon(), s.get<Id>(1)); });
  table.function("end_dynamax", [](HostCall& s) { endDynamax(s.game, s.onMon()); });
  table.function("transform_into",
                 [](HostCall& s) { return transformInto(s.game, s.onMon(), *s.get<Mon*>(1)); });
  table.function("set_illusion", [](HostCall& s) { return setIllusion(s.mon(), *s.get<Mon*>(1)); });
  table.function("end_illusion", [](HostCall& s) { return endIllusion(s.game, s.mon()); });
  table.function("decrease_weight", [](HostCall& s) { decreaseWeight(s); });
  table.function("set_friendship",
                 [](HostCall& s) { s.mon().friendship = s.get<std::uint8_t>(1); });
  table.function("increase_friendship",
                 [](HostCall& s) { increaseFriendship(s.game, s.mon(), friendshipChange(s)); });
  table.function("decrease_friendship",
                 [](HostCall& s) { decreaseFriendship(s.mon(), friendshipChange(s)); });
}

}  // namespace fxdb::battle::core
