#pragma once

// The fields of what a battle was set up with. See archive.h.

#include <vector>

#include "runtime/battle/save/archive.h"
#include "runtime/battle/state/settings.h"

namespace fxdb::battle::core {

struct ForcedDraw {
  std::uint64_t draw = 0;
  std::uint32_t value = 0;
};

template <typename A>
void visitFields(A& a, ForcedDraw& forced) {
  a("draw", forced.draw);
  a("value", forced.value);
}

template <typename A>
void visitFields(A& a, Fraction& fraction) {
  a("numerator", fraction.numerator);
  a("denominator", fraction.denominator);
}

template <typename A>
void visitFields(A& a, Mechanics& mechanics) {
  a("mega", mechanics.mega);
  a("z_move", mechanics.zMove);
  a("ultra_burst", mechanics.ultraBurst);
  a("dynamax", mechanics.dynamax);
  a("tera", mechanics.tera);
}

template <typename A>
void visitFields(A& a, Rule& rule) {
  a("id", rule.id);
  a("clause", rule.clause, Need::EffectOrNone);
  a("value", rule.value);
}

template <typename A>
void visitFields(A& a, Format& format) {
  a("type", format.type);
  a("rules", format.rules);
  a("banned", format.banned);
  a("allowed", format.allowed);
  a("team_preview", format.teamPreview);
  a("bag_items", format.bagItems);
  a("primal_reversion", format.primalReversion);
  a("mechanics", format.mechanics);
  a("players_per_side", format.playersPerSide, Need::Count);
  a("picked_team_size", format.pickedTeamSize, Need::Positive);
  a("min_team_size", format.minTeamSize, Need::Count);
  a("max_team_size", format.maxTeamSize, Need::Count);
  a("max_move_count", format.maxMoveCount, Need::Count);
  a("min_level", format.minLevel, Need::Count);
  a("max_level", format.maxLevel, Need::Count);
  a("default_level", format.defaultLevel, Need::Count);
  a("force_level", format.forceLevel, Need::Count);
  a("adjust_level_down", format.adjustLevelDown, Need::Count);
  a("ev_limit", format.evLimit, Need::Count);
  a("reach", format.reach, Need::Count);
  a("obedience_cap", format.obedienceCap, Need::Count);
}

template <typename A>
void visitFields(A& a, LogOptions& log) {
  a("enabled", log.enabled);
  a("time", log.time);
  a("exact_public_health", log.exactPublicHealth);
  a("public_health_base", log.publicHealthBase);
  a("volatiles", log.volatiles);
  a("side_conditions", log.sideConditions);
  a("slot_conditions", log.slotConditions);
  a("pseudo_weathers", log.pseudoWeathers);
  a("catch_rate", log.catchRate);
  a("callbacks", log.callbacks);
  a("number_namesakes", log.numberNamesakes);
}

template <typename A>
void visitFields(A& a, Options& options) {
  a("validate_teams", options.validateTeams);
  a("auto_continue", options.autoContinue);
  a("allow_pass", options.allowPass);
  a("damage_roll", options.damageRoll);
  a("speed_ties", options.speedTies);
  a("log", options.log);
  std::vector<ForcedDraw> forced;
  for (const auto& [draw, value] : options.forcedDraws) {
    forced.push_back({draw, value});
  }
  a("forced_draws", forced);
  if constexpr (A::kChanges) {
    for (const ForcedDraw& each : forced) {
      options.forcedDraws[each.draw] = each.value;
    }
  }
}

template <typename A>
void visitFields(A& a, PlayerOptions& options) {
  a("has_affection", options.hasAffection);
  a("has_strict_bag", options.hasStrictBag);
  a("experience_share", options.experienceShare);
  a("experience_modifier", options.experienceModifier);
  a("mons_caught", options.monsCaught);
  a("barred", options.barred);
}

template <typename A>
void visitFields(A& a, PlayerSettings& player) {
  a("id", player.id);
  a("name", player.name);
  a("options", player.options);
  a("dex", player.dex);
}

template <typename A>
void visitFields(A& a, Settings& settings) {
  a("format", settings.format);
  a("options", settings.options);
  a("default_weather", settings.defaultWeather);
  a("default_terrain", settings.defaultTerrain);
  a("environment", settings.environment);
  a("time", settings.time);
  a("side_names", settings.sideNames);
  a("players", settings.players);
  a("mon_names", settings.monNames);
}

}  // namespace fxdb::battle::core
