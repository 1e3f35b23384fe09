#pragma once

// The fields of effect states, conditions and active moves. See archive.h.

#include "runtime/battle/data/names.h"
#include "runtime/battle/save/archive.h"
#include "runtime/battle/state/active_move.h"

namespace fxdb::battle::core {

template <typename A, typename Key, typename Number, std::size_t Size>
void visitFields(A& a, Table<Key, Number, Size>& table) {
  for (std::size_t index = 0; index < Size; ++index) {
    a(Spelling<Key>::kNames[index], table.at(index));
  }
}

template <typename A>
void visitFields(A& a, SideId& side) {
  a("index", side.index, Need::Side);
}

template <typename A>
void visitFields(A& a, EffectState& state) {
  a("order", state.order);
  a("source_effect", state.sourceEffect);
  a("duration", state.duration);
  a("target", state.target);
  a("source", state.source);
  a("source_side", state.sourceSide);
  a("source_position", state.sourcePosition);
  a("phase", state.phase);
  a("started", state.started);
  a("ending", state.ending);
  a.keys("keys", state.keys);
}

template <typename A>
void visitFields(A& a, Place& place) {
  a("kind", place.kind);
  switch (place.kind) {
    case Place::Kind::Move:
      return visitAs<EffectRef>(a, "move", place.id);
    case Place::Kind::Side:
    case Place::Kind::Slot:
      a("side", place.owner, Need::Side);
      a("slot", place.slot);
      break;
    case Place::Kind::Nowhere:
    case Place::Kind::Weather:
    case Place::Kind::Terrain:
    case Place::Kind::PseudoWeather:
      break;
    default:
      visitAs<MonId>(a, "mon", place.owner, Need::Mon);
  }
  a("id", place.id);
}

template <typename A>
void visitFields(A& a, SoleCondition& sole) {
  a("id", sole.id);
  a("effect", sole.effect, sole ? Need::Effect : Need::EffectOrNone);
  a("state", sole.state);
}

template <typename A>
void visitFields(A& a, Condition& condition) {
  a("place", condition.place);
  a("effect", condition.effect, Need::Effect);
  a("state", condition.state);
}

template <typename A>
void visitFields(A& a, Link& link) {
  a("from", link.from);
  a("to", link.to);
  a("place", link.place);
}

template <typename A>
void visitFields(A& a, Ratio& ratio) {
  a("numerator", ratio.numerator);
  a("denominator", ratio.denominator, Need::Positive);
}

template <typename A>
void visitFields(A& a, HitEffect& hit) {
  a("boosts", hit.boosts);
  a("heal", hit.heal);
  a("force_switch", hit.forceSwitch);
  a("status", hit.status);
  a("volatile_status", hit.volatileStatus);
  a("side_condition", hit.sideCondition);
  a("slot_condition", hit.slotCondition);
  a("weather", hit.weather);
  a("terrain", hit.terrain);
  a("pseudo_weather", hit.pseudoWeather);
}

template <typename A>
void visitFields(A& a, Secondary& secondary) {
  a("chance", secondary.chance);
  a("target", secondary.target);
  a("user", secondary.user);
  a("source_effect", secondary.sourceEffect);
  a.callbacks("callbacks", secondary.callbacks);
}

template <typename A>
void visitFields(A& a, HitCount& count) {
  a("min", count.min);
  a("max", count.max);
  a("is_range", count.isRange);
}

template <typename A>
void visitFields(A& a, Recoil& recoil) {
  a("share", recoil.share);
  a("base", recoil.base);
  a("is_struggle", recoil.isStruggle);
}

template <typename A>
void visitFields(A& a, ZMoveData& zMove) {
  a("base_power", zMove.basePower);
  a("boosts", zMove.boosts);
  a("effect", zMove.effect);
}

template <typename A>
void visitFields(A& a, MoveData& move) {
  a("base_power", move.basePower);
  a("category", move.category);
  a("type", move.type);
  a("target", move.target);
  a("accuracy", move.accuracy.percent);
  a("pp", move.pp);
  a("priority", move.priority);
  a("crit_ratio", move.critRatio);
  a("fixed_damage", move.fixedDamage);
  a("multihit", move.multihit);
  a("user_switch", move.userSwitch);
  a("self_destruct", move.selfDestruct);
  a("recoil", move.recoil);
  a("drain", move.drain);
  a("is_ohko", move.isOhko);
  a("ohko_type", move.ohkoType);
  a("offensive_stat", move.offensiveStat);
  a("defensive_stat", move.defensiveStat);
  a("uses_target_offense", move.usesTargetOffense);
  a("uses_user_defense", move.usesUserDefense);
  a("no_pp_boosts", move.noPpBoosts);
  a("force_stab", move.forceStab);
  a("will_crit", move.willCrit);
  a("multiaccuracy", move.multiaccuracy);
  a("ignore_accuracy", move.ignoreAccuracy);
  a("ignore_evasion", move.ignoreEvasion);
  a("ignore_offensive", move.ignoreOffensive);
  a("ignore_defensive", move.ignoreDefensive);
  a("no_random_target", move.noRandomTarget);
  a("tracks_target", move.tracksTarget);
  a("smart_target", move.smartTarget);
  a("z_move", move.zMove);
  a("max_move_power", move.maxMovePower);
  a("hit_effect", move.hitEffect);
  a("user_effect", move.userEffect);
  a("user_effect_chance", move.userEffectChance);
  a("secondaries", move.secondaries);
  a.moveFlags("flags", move.flags);
}

template <typename A>
void visitFields(A& a, HitRecord& record) {
  a("target", record.target, Need::Mon);
  a("hit", record.hit);
  a("critical", record.critical);
  a("type_modifier", record.typeModifier);
}

template <typename A>
void visitFields(A& a, HitFlag& flag) {
  a("target", flag.target, Need::Mon);
  a("hit", flag.hit);
  a("flag", flag.flag);
}

template <typename A>
void visitFields(A& a, TargetRecord& record) {
  a("target", record.target, Need::Mon);
  a("original_hp", record.originalHp);
  a("damage", record.damage);
}

template <typename A>
void visitFields(A& a, ActiveMove& move) {
  a("definition", move.definition, Need::Move);
  a("user", move.user, Need::Mon);
  a("turn", move.turn);
  a("state", move.state);
  a("priority", move.priority);
  a("external", move.external);
  a("hit", move.hit);
  a("spread_hit", move.spreadHit);
  a("ignore_all_secondary_effects", move.ignoreAllSecondaryEffects);
  a("reported_failure", move.reportedFailure);
  a("user_effect_applied", move.userEffectApplied);
  a("forced_try_hit", move.forcedTryHit);
  a("upgrade", move.upgrade);
  a("base_move", move.baseMove);
  a("total_damage", move.totalDamage);
  a("line", move.line);
  a("original_targets", move.originalTargets, Need::Mon);
  a("damaged_targets", move.damagedTargets, Need::Mon);
  a("targets", move.targets);
  a("records", move.records);
  a("hit_flags", move.hitFlags);
  a("data", move.data);
}

}  // namespace fxdb::battle::core
