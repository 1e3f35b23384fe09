#pragma once

// The key of each member of a set-up and of a battle's views. A key, once released, stays.

#include <cstddef>

#include "fxdb/battle.h"
#include "fxdb/battle_observer.h"
#include "runtime/battle/save/spellings.h"

namespace fxdb::c {

/// Stats and boosts, whose keys are their enumerators.
template <typename Visit, typename Key, typename Number, std::size_t Size>
void forEachMember(battle::Table<Key, Number, Size>& table, const Visit& visit) {
  for (std::size_t index = 0; index < Size; ++index) {
    const auto key = static_cast<Key>(index);
    visit(battle::core::spell(key), table[key]);
  }
}

template <typename Visit>
void forEachMember(battle::Mechanics& mechanics, const Visit& visit) {
  visit("mega", mechanics.mega);
  visit("z_move", mechanics.zMove);
  visit("ultra_burst", mechanics.ultraBurst);
  visit("dynamax", mechanics.dynamax);
  visit("tera", mechanics.tera);
}

template <typename Visit>
void forEachMember(battle::MonSetup& mon, const Visit& visit) {
  visit("name", mon.name);
  visit("species", mon.species);
  visit("ability", mon.ability);
  visit("moves", mon.moves);
  visit("level", mon.level);
  visit("item", mon.item);
  visit("nature", mon.nature);
  visit("gender", mon.gender);
  visit("evs", mon.evs);
  visit("ivs", mon.ivs);
  visit("pp_boosts", mon.ppBoosts);
  visit("true_nature", mon.trueNature);
  visit("experience", mon.experience);
  visit("friendship", mon.friendship);
  visit("dynamax_level", mon.dynamaxLevel);
  visit("shiny", mon.shiny);
  visit("different_original_trainer", mon.differentOriginalTrainer);
  visit("gigantamax_factor", mon.gigantamaxFactor);
  visit("ball", mon.ball);
  visit("hidden_power_type", mon.hiddenPowerType);
  visit("tera_type", mon.teraType);
  visit("hp", mon.hp);
  visit("pp", mon.pp);
  visit("status", mon.status);
}

template <typename Visit>
void forEachMember(battle::Team& team, const Visit& visit) {
  visit("members", team.members);
  visit("bag", team.bag);
}

template <typename Visit>
void forEachMember(battle::Role& role, const Visit& visit) {
  visit("kind", role.kind);
  visit("catchable", role.catchable);
  visit("escapable", role.escapable);
  visit("can_escape", role.canEscape);
  visit("encounter", role.encounter);
}

template <typename Visit>
void forEachMember(battle::PlayerOptions& options, const Visit& visit) {
  visit("has_affection", options.hasAffection);
  visit("has_strict_bag", options.hasStrictBag);
  visit("experience_share", options.experienceShare);
  visit("experience_modifier", options.experienceModifier);
  visit("mons_caught", options.monsCaught);
  visit("barred", options.barred);
}

template <typename Visit>
void forEachMember(battle::PlayerSetup& player, const Visit& visit) {
  visit("id", player.id);
  visit("name", player.name);
  visit("team", player.team);
  visit("role", player.role);
  visit("options", player.options);
  visit("dex", player.dex);
}

template <typename Visit>
void forEachMember(battle::SideSetup& side, const Visit& visit) {
  visit("name", side.name);
  visit("players", side.players);
}

template <typename Visit>
void forEachMember(battle::LogOptions& log, const Visit& visit) {
  visit("enabled", log.enabled);
  visit("time", log.time);
  visit("exact_public_health", log.exactPublicHealth);
  visit("public_health_base", log.publicHealthBase);
  visit("volatiles", log.volatiles);
  visit("side_conditions", log.sideConditions);
  visit("slot_conditions", log.slotConditions);
  visit("pseudo_weathers", log.pseudoWeathers);
  visit("catch_rate", log.catchRate);
  visit("callbacks", log.callbacks);
  visit("number_namesakes", log.numberNamesakes);
}

template <typename Visit>
void forEachMember(battle::Options& options, const Visit& visit) {
  visit("validate_teams", options.validateTeams);
  visit("auto_continue", options.autoContinue);
  visit("allow_pass", options.allowPass);
  visit("damage_roll", options.damageRoll);
  visit("speed_ties", options.speedTies);
  visit("log", options.log);
  visit("forced_draws", options.forcedDraws);
}

template <typename Visit>
void forEachMember(battle::Setup& setup, const Visit& visit) {
  visit("seed", setup.seed);
  visit("type", setup.type);
  visit("rules", setup.rules);
  visit("sides", setup.sides);
  visit("weather", setup.weather);
  visit("terrain", setup.terrain);
  visit("environment", setup.environment);
  visit("time", setup.time);
  visit("options", setup.options);
}

template <typename Visit>
void forEachMember(battle::SetupWarning& warning, const Visit& visit) {
  visit("message", warning.message);
  visit("player", warning.player);
  visit("member", warning.member);
  visit("name", warning.name);
  visit("kind", warning.kind);
}

template <typename Visit>
void forEachMember(battle::MoveView& move, const Visit& visit) {
  visit("id", move.id);
  visit("name", move.name);
  visit("pp", move.pp);
  visit("max_pp", move.maxPp);
  visit("target", move.target);
  visit("type", move.type);
  visit("disabled", move.disabled);
}

template <typename Visit>
void forEachMember(battle::MonView& mon, const Visit& visit) {
  visit("summary", mon.summary);
  visit("summary_stats", mon.summaryStats);
  visit("species", mon.species);
  visit("ability", mon.ability);
  visit("types", mon.types);
  visit("hp", mon.hp);
  visit("max_hp", mon.maxHp);
  visit("stats", mon.stats);
  visit("boosts", mon.boosts);
  visit("moves", mon.moves);
  visit("volatile_ids", mon.volatileIds);
  visit("team_position", mon.teamPosition);
  visit("effective_team_position", mon.effectiveTeamPosition);
  visit("slot", mon.slot);
  visit("side_position", mon.sidePosition);
}

template <typename Visit>
void forEachMember(battle::PlayerView& player, const Visit& visit) {
  visit("id", player.id);
  visit("name", player.name);
  visit("role", player.role);
  visit("side", player.side);
  visit("position", player.position);
  visit("mons", player.mons);
  visit("caught", player.caught);
}

template <typename Visit>
void forEachMember(battle::FieldView& field, const Visit& visit) {
  visit("weather_id", field.weatherId);
  visit("terrain_id", field.terrainId);
  visit("pseudo_weather_ids", field.pseudoWeatherIds);
  visit("side_condition_ids", field.sideConditionIds);
}

template <typename Visit>
void forEachMember(battle::MonRequest& mon, const Visit& visit) {
  visit("team_position", mon.teamPosition);
  visit("moves", mon.moves);
  visit("z_moves", mon.zMoves);
  visit("max_moves", mon.maxMoves);
  visit("can", mon.can);
  visit("trapped", mon.trapped);
  visit("locked_into_move", mon.lockedIntoMove);
}

template <typename Visit>
void forEachMember(battle::Request& request, const Visit& visit) {
  visit("kind", request.kind);
  visit("pick_count", request.pickCount);
  visit("active", request.active);
  visit("slots", request.slots);
  visit("learner", request.learner);
  visit("new_move", request.newMove);
}

template <typename Visit>
void forEachMember(battle::SeenMon& mon, const Visit& visit) {
  visit("name", mon.name);
  visit("species", mon.species);
  visit("level", mon.level);
  visit("gender", mon.gender);
  visit("hp", mon.hp);
  visit("max_hp", mon.maxHp);
  visit("status", mon.status);
  visit("ability", mon.ability);
  visit("item", mon.item);
  visit("moves", mon.moves);
  visit("tera_type", mon.teraType);
  visit("side_position", mon.sidePosition);
  visit("boosts", mon.boosts);
  visit("volatiles", mon.volatiles);
  visit("changed_types", mon.changedTypes);
  visit("dynamaxed", mon.dynamaxed);
}

template <typename Visit>
void forEachMember(battle::SeenPlayer& player, const Visit& visit) {
  visit("id", player.id);
  visit("name", player.name);
  visit("side", player.side);
  visit("position", player.position);
  visit("team_size", player.teamSize);
  visit("previewed", player.previewed);
  visit("mons", player.mons);
}

template <typename Visit>
void forEachMember(battle::SeenBattle& seen, const Visit& visit) {
  visit("turn", seen.turn);
  visit("players", seen.players);
  visit("weather", seen.weather);
  visit("terrain", seen.terrain);
  visit("pseudo_weathers", seen.pseudoWeathers);
  visit("side_conditions", seen.sideConditions);
}

template <typename T>
concept HasMembers = requires(T& owner) { forEachMember(owner, 0); };

}  // namespace fxdb::c
