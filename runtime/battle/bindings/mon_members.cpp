#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/mechanics/friendship.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

Mon& findMon(Game& game, Value value) { return *fromValue<Mon*>(game, value); }

using MonMembers = Members<findMon>;

/// It can be only while nothing has a say, either way.
bool canBeSuppressed(Game& game, Mon& mon, Event query) {
  return !tryRead<bool>(game, fire(game, query, {&mon}));
}

int positiveBoosts(const Mon& mon) {
  int sum = 0;
  for (const std::int8_t stage : mon.stay.boosts) {
    sum += std::max<int>(stage, 0);
  }
  return sum;
}

bool failedOrSkipped(MoveOutcome outcome) {
  return outcome == MoveOutcome::Failed || outcome == MoveOutcome::Skipped;
}

void bindIdentity(MonMembers members) {
  members.read("name", [](Game& game, Mon& mon) {
    return toValue(game, std::string_view(game.nameOf(mon)));
  });
  members.read("level", [](Mon& mon) { return mon.level; });
  members.read("gender", [](Mon& mon) { return mon.original.gender; });
  members.read("nature", [](Mon& mon) { return mon.original.nature; });
  members.read("true_nature", [](Mon& mon) { return mon.original.trueNature; });
  members.read("friendship", [](Mon& mon) { return mon.friendship; });
  members.read("affection_level", [](Mon& mon) { return affectionLevel(mon); });
  members.read("hidden_power_type", [](Mon& mon) { return mon.original.hiddenPowerType; });
  members.read("species", [](Game& game, Mon& mon) { return game.idOf(mon.stay.species); });
  members.read("base_species", [](Game& game, Mon& mon) { return game.idOf(mon.baseSpecies); });
  members.read("original_base_species",
               [](Game& game, Mon& mon) { return game.idOf(mon.original.species); });
  members.read("not_fully_evolved", [](Game& game, Mon& mon) {
    return game.info(mon.baseSpecies).fields["evos"].size() > 0;
  });
  members.read("illusion", [](Game& game, Mon& mon) {
    return game.idOf(mon.stay.illusion.value_or(Appearance{}).species);
  });
  members.read("transformed", [](Mon& mon) { return mon.stay.transformed; });
  members.read("dynamaxed", [](Mon& mon) { return mon.dynamaxed; });
  members.read("terastallized", [](Mon& mon) { return mon.terastallized; });
  members.read("types", [](Mon& mon) { return mon.stay.types; });
  members.read("added_type", [](Mon& mon) { return mon.stay.addedType; });
  members.read("ability", [](Game& game, Mon& mon) { return game.idOf(mon.stay.ability); });
  members.read("original_base_ability",
               [](Game& game, Mon& mon) { return game.idOf(mon.original.ability); });
  members.read("item", [](Game& game, Mon& mon) { return game.idOf(mon.item); });
  members.read("original_item", [](Game& game, Mon& mon) { return game.idOf(mon.original.item); });
  members.readWrite("last_item", [](Mon& mon) -> auto& { return mon.stay.lastItem; });
  members.read("ate_item", [](Mon& mon) { return mon.ateItem; });
}

void bindCondition(MonMembers members) {
  members.read("hp", [](Mon& mon) { return mon.hp; });
  members.read("max_hp", [](Mon& mon) { return mon.maxHp; });
  members.read("base_max_hp", [](Mon& mon) { return mon.baseMaxHp; });
  members.read("undynamaxed_hp", [](Mon& mon) { return undynamaxed(mon, mon.hp); });
  members.read("exited", [](Mon& mon) { return mon.hasExited(); });
  members.read("fainted", [](Mon& mon) { return mon.exit == Exit::Fainted; });
  members.read("status", [](Mon& mon) { return mon.status.id; });
  members.read("base_stats", [](Mon& mon) { return mon.stay.computedStats; });
  members.readWrite("stats", [](Mon& mon) -> auto& { return mon.stay.stats; });
  members.readWrite("boosts", [](Mon& mon) -> auto& { return mon.stay.boosts; });
  members.read("positive_boosts", [](Mon& mon) { return positiveBoosts(mon); });
  members.read("effect_state", [](Mon& mon) { return mon.place(Place::Kind::Mon); });
  members.read("volatile_effect_state", [](Mon& mon) { return mon.place(Place::Kind::Stay); });
  members.read("status_state", [](Mon& mon) { return mon.place(Place::Kind::Status); });
}

void bindPlace(MonMembers members) {
  members.read("player", [](Game& game, Mon& mon) { return &game.owner(mon); });
  members.read("side", [](Mon& mon) { return SideId{mon.side}; });
  members.read("foe_side", [](Mon& mon) { return sideId(mon.foeSide()); });
  members.read("active", [](Mon& mon) { return mon.active; });
  members.read("active_position", [](Mon& mon) { return mon.active ? mon.slot : std::nullopt; });
  members.read("position", [](Game& game, Mon& mon) { return positionOf(game, mon); });
  members.read("position_details", [](Game& game, Mon& mon) {
    return toValue(game, std::string_view(describePosition(game, mon)));
  });
  members.read("active_turns", [](Mon& mon) { return mon.activeTurns; });
  members.read("newly_switched", [](Mon& mon) { return mon.newlySwitched; });
  members.read("needs_switch", [](Mon& mon) { return mon.needsSwitch(); });
  members.read("force_switch", [](Mon& mon) { return mon.marks.forced; });
  members.read("being_called_back", [](Mon& mon) { return mon.marks.beingCalledBack; });
  members.write("skip_before_switch_out",
                [](Mon& mon) -> auto& { return mon.marks.skipBeforeSwitchOut; });
}

void bindHistory(MonMembers members) {
  members.read("move_slots", [](Mon& mon) { return mon.stay.slots; });
  members.read("base_move_slots", [](Mon& mon) { return mon.baseSlots; });
  members.read("active_move", [](Mon& mon) { return mon.activeMove; });
  members.read("non_external_active_move", [](Mon& mon) { return mon.nonExternalActiveMove; });
  members.read("active_move_actions", [](Mon& mon) { return mon.activeMoveActions; });
  members.read("last_move", [](Mon& mon) { return mon.stay.lastMove; });
  members.read("last_move_used", [](Mon& mon) { return mon.stay.lastMoveUsed; });
  members.readWrite("last_target_location", [](Mon& mon) -> auto& { return mon.stay.lastTarget; });
  members.read("moved_this_turn",
               [](Mon& mon) { return mon.stay.thisTurn.outcome != MoveOutcome::None; });
  members.read("move_this_turn_failed",
               [](Mon& mon) { return failedOrSkipped(mon.stay.thisTurn.outcome); });
  members.read("move_last_turn_failed",
               [](Mon& mon) { return mon.stay.lastTurnOutcome == MoveOutcome::Failed; });
  members.read("move_last_turn_succeeded",
               [](Mon& mon) { return mon.stay.lastTurnOutcome == MoveOutcome::Succeeded; });
  members.read("damaged_this_turn", [](Mon& mon) { return mon.stay.thisTurn.damaged; });
  members.read("item_used_this_turn", [](Mon& mon) { return mon.stay.thisTurn.itemUsed; });
  members.read("stats_raised_this_turn", [](Mon& mon) { return mon.stay.thisTurn.statsRaised; });
  members.read("stats_lowered_this_turn", [](Mon& mon) { return mon.stay.thisTurn.statsLowered; });
  members.read("times_attacked", [](Mon& mon) { return mon.stay.timesAttacked; });
}

void bindQueries(MonMembers members) {
  members.read("effective_ability",
               [](Game& game, Mon& mon) { return effectiveAbility(game, mon); });
  members.read("effective_item", [](Game& game, Mon& mon) { return effectiveItem(game, mon); });
  members.read("effective_terrain",
               [](Game& game, Mon& mon) { return effectiveTerrain(game, mon); });
  members.read("effective_types", [](Game& game, Mon& mon) { return effectiveTypes(game, mon); });
  members.read("effective_types_no_added_type",
               [](Game& game, Mon& mon) { return typesWithoutAdded(game, mon); });
  members.read("can_suppress_ability", [](Game& game, Mon& mon) {
    return canBeSuppressed(game, mon, Event::SuppressMonAbility);
  });
  members.read("can_suppress_item", [](Game& game, Mon& mon) {
    return mon.item && canBeSuppressed(game, mon, Event::SuppressMonItem);
  });
  members.read("can_heal",
               [](Game& game, Mon& mon) { return allows(game, Event::CanHeal, {&mon}); });
  members.read("is_grounded", [](Game& game, Mon& mon) { return isGrounded(game, mon); });
  members.read("is_semi_invulnerable",
               [](Game& game, Mon& mon) { return isSemiInvulnerable(game, mon); });
  members.read("trapped", [](Game& game, Mon& mon) { return isTrapped(game, mon); });
  members.read("is_asleep",
               [](Game& game, Mon& mon) { return affirms(game, Event::IsAsleep, {&mon}); });
  members.read("is_away_from_field",
               [](Game& game, Mon& mon) { return affirms(game, Event::IsAwayFromField, {&mon}); });
  members.read("is_behind_substitute", [](Game& game, Mon& mon) {
    return affirms(game, Event::IsBehindSubstitute, {&mon});
  });
  members.read("is_choice_locked",
               [](Game& game, Mon& mon) { return affirms(game, Event::IsChoiceLocked, {&mon}); });
  members.read("is_immune_to_entry_hazards", [](Game& game, Mon& mon) {
    return affirms(game, Event::IsImmuneToEntryHazards, {&mon});
  });
  members.read("is_soundproof",
               [](Game& game, Mon& mon) { return affirms(game, Event::IsSoundproof, {&mon}); });
  members.read("weight", [](Game& game, Mon& mon) {
    return relay(game, Event::ModifyWeight, {&mon}, mon.stay.weight);
  });
  members.read("berry_eating_health", [](Game& game, Mon& mon) {
    return relay(game, Event::BerryEatingHealth, {&mon}, static_cast<std::uint16_t>(mon.maxHp / 4));
  });
}

}  // namespace

void bindMonMembers(BindingTable& table) {
  for (const auto bind : {bindIdentity, bindCondition, bindPlace, bindHistory, bindQueries}) {
    bind({table, "mon"});
  }
}

}  // namespace fxdb::battle::core
