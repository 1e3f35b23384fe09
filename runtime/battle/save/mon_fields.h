#pragma once

// The fields of a Mon. See archive.h.

#include "runtime/battle/save/effect_fields.h"
#include "runtime/battle/save/settings_fields.h"
#include "runtime/battle/state/mon.h"

namespace fxdb::battle::core {

template <typename A>
void visitFields(A& a, MoveSlot& slot) {
  a("move", slot.move, Need::Move);
  a("pp", slot.pp);
  a("max_pp", slot.maxPp);
  a("target", slot.target);
  bool disabled = slot.disabled;
  bool used = slot.used;
  bool simulated = slot.simulated;
  a("disabled", disabled);
  a("used", used);
  a("simulated", simulated);
  if constexpr (A::kChanges) {
    slot.disabled = disabled;
    slot.used = used;
    slot.simulated = simulated;
  }
}

template <typename A>
void visitFields(A& a, Appearance& looks) {
  a("namesake", looks.namesake, Need::Mon);
  a("gender", looks.gender);
  a("shiny", looks.shiny);
  a("species", looks.species, Need::Species);
}

template <typename A>
void visitFields(A& a, TurnFlags& flags) {
  a("outcome", flags.outcome);
  a("damaged", flags.damaged);
  a("stats_raised", flags.statsRaised);
  a("stats_lowered", flags.statsLowered);
  a("item_used", flags.itemUsed);
}

template <typename A>
void visitFields(A& a, Stay& stay) {
  a("species", stay.species, Need::Species);
  a("types", stay.types);
  a("added_type", stay.addedType);
  a("weight", stay.weight);
  a("computed_stats", stay.computedStats);
  a("stats", stay.stats);
  a("speed", stay.speed);
  a("boosts", stay.boosts);
  a("moves", stay.slots);
  a("ability", stay.ability, Need::Effect);
  a("sub_abilities", stay.subAbilities, Need::Effect);
  a("ability_state", stay.abilityState);
  a("item_state", stay.itemState);
  a("state", stay.state);
  a("last_item", stay.lastItem);
  a("illusion", stay.illusion);
  a("transformed", stay.transformed);
  a("using_move", stay.usingMove);
  a("needs_selection", stay.needsSelection);
  a("last_selected", stay.lastSelected);
  a("last_move", stay.lastMove);
  a("last_move_used", stay.lastMoveUsed);
  a("last_target", stay.lastTarget);
  a("this_turn", stay.thisTurn);
  a("last_turn_outcome", stay.lastTurnOutcome);
  a("times_attacked", stay.timesAttacked);
  a("foes_fought", stay.foesFought);
}

template <typename A>
void visitFields(A& a, SwitchMarks& marks) {
  a("needs_switch", marks.needsSwitch);
  a("forced", marks.forced);
  a("skip_before_switch_out", marks.skipBeforeSwitchOut);
  a("being_called_back", marks.beingCalledBack);
  a("switching_in", marks.switchingIn);
}

template <typename A>
void visitFields(A& a, Permissions& permissions) {
  a("locked_move", permissions.lockedMove, Need::MoveOrNone);
  a("trapped", permissions.trapped);
  a("refuses_items", permissions.refusesItems);
  a("can", permissions.can);
}

template <typename A>
void visitFields(A& a, Identity& identity) {
  a("name", identity.name);
  a("namesake_number", identity.namesakeNumber);
  a("species", identity.species, Need::Species);
  a("ability", identity.ability, Need::Effect);
  a("item", identity.item, Need::EffectOrNone);
  a("ivs", identity.ivs);
  a("nature", identity.nature);
  a("true_nature", identity.trueNature);
  a("gender", identity.gender);
  a("hidden_power_type", identity.hiddenPowerType);
  a("tera_type", identity.teraType);
  a("dynamax_level", identity.dynamaxLevel);
  a("shiny", identity.shiny);
  a("traded", identity.traded);
  a("gigantamax_factor", identity.gigantamaxFactor);
  a("hp", identity.hp);
}

template <typename A>
void visitFields(A& a, Mon& mon) {
  a("player", mon.player, Need::Player);
  a("slot", mon.slot, Need::Slot);
  a("team_position", mon.teamPosition);
  a("effective_team_position", mon.effectiveTeamPosition);
  a("exit", mon.exit);
  a("hp", mon.hp);
  a("max_hp", mon.maxHp);
  a("base_max_hp", mon.baseMaxHp);
  a("original", mon.original);
  a("level", mon.level);
  a("friendship", mon.friendship);
  a("experience", mon.experience);
  a("evs", mon.evs);
  a("permanent_stats", mon.permanentStats);
  a("base_species", mon.baseSpecies, Need::Species);
  a("base_ability", mon.baseAbility, Need::Effect);
  a("base_moves", mon.baseSlots);
  a("status", mon.status);
  a("item", mon.item, Need::EffectOrNone);
  a("ate_item", mon.ateItem);
  a("ball", mon.ball, Need::EffectOrNone);
  a("state", mon.state);
  a("newly_switched", mon.newlySwitched);
  a("active_turns", mon.activeTurns);
  a("active_move_actions", mon.activeMoveActions);
  a("times_attacked", mon.timesAttacked);
  a("active_move", mon.activeMove);
  a("non_external_active_move", mon.nonExternalActiveMove);
  a("marks", mon.marks);
  a("permissions", mon.permissions);
  a("dynamaxed", mon.dynamaxed);
  a("special_forme", mon.specialForme);
  a("reverts_on_exit", mon.revertsOnExit);
  a("terastallized", mon.terastallized);
  a("tera_state", mon.teraState);
  a("stay", mon.stay);
}

}  // namespace fxdb::battle::core
