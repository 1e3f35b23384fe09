#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

EffectRef findEffect(Game& game, Value value) { return fromValue<EffectRef>(game, value); }
ActiveMove& findActiveMove(Game& game, Value value) { return *fromValue<ActiveMove*>(game, value); }
EffectState& findEffectState(Game& game, Value value) {
  return accessState(game, fromValue<Place>(game, value));
}
HitCount findHitCount(Game& game, Value value) { return fromValue<HitCount>(game, value); }

bool answersYes(Game& game, EffectRef effect, Event query) {
  return truthOf(game, callStateless(game, query, effect, {}), false);
}

/// Of any effect, an active move too.
void bindEffect(Members<findEffect> members) {
  members.read("id", [](Game& game, EffectRef effect) { return game.idOf(effect); });
  members.read("name", [](Game& game, EffectRef effect) { return game.info(effect).name; });
  members.read("condition", [](Game& game, EffectRef effect) {
    return game.dex->conditionOf(game.listed(effect));
  });
  members.read("is_ability", [](Game& game, EffectRef effect) {
    return game.info(effect).kind == EffectKind::Ability;
  });
  members.read("is_item", [](Game& game, EffectRef effect) {
    return game.info(effect).kind == EffectKind::Item;
  });
  members.read("is_move", [](EffectRef effect) { return effect.isActiveMove(); });
  members.read("is_move_secondary", [](Game& game, EffectRef effect) {
    return effect.isActiveMove() && game.move(effect).inSecondary;
  });
  members.read("is_raining", [](Game& game, EffectRef effect) {
    return answersYes(game, effect, Event::IsRaining);
  });
  members.read("is_snowing", [](Game& game, EffectRef effect) {
    return answersYes(game, effect, Event::IsSnowing);
  });
  members.read("is_sunny", [](Game& game, EffectRef effect) {
    return answersYes(game, effect, Event::IsSunny);
  });
}

/// A member that only moves and their conditions have. Other effects give undefined.
template <typename F>
void readMoveData(Members<findEffect>& members, std::string_view name, F /*binding*/) {
  members.read(name, [](Game& game, EffectRef effect) {
    const MoveData* move = game.moveData(effect);
    return move == nullptr ? Value{} : toValue(game, F()(*move));
  });
}

/// One that a move has only a blank for while it is not in use.
template <typename F>
void readMoveUse(Members<findEffect>& members, std::string_view name, F /*binding*/) {
  members.read(name, [](Game& game, EffectRef effect) {
    static const ActiveMove kUnused = {};
    const ActiveMove& move = effect.isActiveMove() ? game.move(effect) : kUnused;
    return game.moveData(effect) == nullptr ? Value{} : toValue(game, F()(move));
  });
}

void bindMoveData(Members<findEffect> members) {
  readMoveData(members, "accuracy", [](const MoveData& move) { return move.accuracy; });
  readMoveData(members, "base_power", [](const MoveData& move) { return move.basePower; });
  readMoveData(members, "category", [](const MoveData& move) { return move.category; });
  readMoveData(members, "damage", [](const MoveData& move) { return move.fixedDamage; });
  readMoveData(members, "drain_percent",
               [](const MoveData& move) { return move.drain.value_or(Ratio{}); });
  readMoveData(members, "recoil_percent",
               [](const MoveData& move) { return move.recoil.value_or(Recoil{}).share; });
  readMoveData(members, "multiaccuracy", [](const MoveData& move) { return move.multiaccuracy; });
  readMoveData(members, "multihit", [](const MoveData& move) { return move.multihit; });
  readMoveData(members, "ohko", [](const MoveData& move) { return move.isOhko; });
  readMoveData(members, "target", [](const MoveData& move) { return move.target; });
  readMoveData(members, "type", [](const MoveData& move) { return move.type; });
  readMoveData(members, "max_move_base_power",
               [](const MoveData& move) { return move.maxMovePower; });
  readMoveData(members, "z_move_base_power", [](const MoveData& move) {
    return move.zMove ? Value::integer(move.zMove->basePower) : Value{};
  });
  readMoveData(members, "z_power_boosts",
               [](const MoveData& move) { return move.zMove.value_or(ZMoveData{}).boosts; });
  readMoveData(members, "z_power_effect",
               [](const MoveData& move) { return move.zMove.value_or(ZMoveData{}).effect; });
  readMoveUse(members, "priority", [](const ActiveMove& move) { return move.priority; });
  readMoveUse(members, "damaged_targets",
              [](const ActiveMove& move) { return move.damagedTargets; });
  readMoveUse(members, "original_targets",
              [](const ActiveMove& move) { return move.originalTargets; });
  members.read("callable", [](Game& game, EffectRef effect) {
    const MoveData* move = game.moveData(effect);
    return move == nullptr ? Value{} : Value::boolean((move->flags & game.known().maxMove) == 0);
  });
}

void bindActiveMove(Members<findActiveMove> members) {
  members.read("effect_state", [](ActiveMove& move) { return Place::ofMove(move.self); });
  members.read("source", [](ActiveMove& move) { return move.user; });
  members.read("user", [](ActiveMove& move) { return move.user; });
  members.read("external", [](ActiveMove& move) { return move.external; });
  members.read("hit", [](ActiveMove& move) { return move.hit; });
  members.read("spread_hit", [](ActiveMove& move) { return move.spreadHit; });
  members.read("upgraded", [](ActiveMove& move) { return move.isUpgraded(); });
  members.read("upgraded_base_move", [](ActiveMove& move) { return move.baseMove; });
  members.read("upgraded_z_move",
               [](ActiveMove& move) { return move.upgrade == ActiveMove::Upgrade::ZMove; });
  members.readWrite("total_damage", [](ActiveMove& move) -> auto& { return move.totalDamage; });
  members.readWrite("hit_effect", [](ActiveMove& move) -> auto& { return move.data.hitEffect; });
  members.readWrite("user_effect", [](ActiveMove& move) -> auto& { return move.data.userEffect; });
  members.readWrite("user_effect_chance",
                    [](ActiveMove& move) -> auto& { return move.data.userEffectChance; });
  members.readWrite("secondary_effects",
                    [](ActiveMove& move) -> auto& { return move.data.secondaries; });
  members.readWrite("ignore_all_secondary_effects",
                    [](ActiveMove& move) -> auto& { return move.ignoreAllSecondaryEffects; });
  members.readWrite("override_offensive_stat",
                    [](ActiveMove& move) -> auto& { return move.data.offensiveStat; });
  members.readWrite("override_defensive_stat",
                    [](ActiveMove& move) -> auto& { return move.data.defensiveStat; });
  members.write("accuracy", [](ActiveMove& move) -> auto& { return move.data.accuracy; });
  members.write("base_power", [](ActiveMove& move) -> auto& { return move.data.basePower; });
  members.write("category", [](ActiveMove& move) -> auto& { return move.data.category; });
  members.write("damage", [](ActiveMove& move) -> auto& { return move.data.fixedDamage; });
  members.write("multiaccuracy", [](ActiveMove& move) -> auto& { return move.data.multiaccuracy; });
  members.write("multihit", [](ActiveMove& move) -> auto& { return move.data.multihit; });
  members.write("priority", [](ActiveMove& move) -> auto& { return move.priority; });
  members.write("target", [](ActiveMove& move) -> auto& { return move.data.target; });
  members.write("type", [](ActiveMove& move) -> auto& { return move.data.type; });
  members.write("force_stab", [](ActiveMove& move) -> auto& { return move.data.forceStab; });
  members.write("force_try_hit_result",
                [](ActiveMove& move) -> auto& { return move.forcedTryHit; });
  members.write("ignore_evasion",
                [](ActiveMove& move) -> auto& { return move.data.ignoreEvasion; });
  members.write("tracks_target", [](ActiveMove& move) -> auto& { return move.data.tracksTarget; });
}

void bindEffectState(Members<findEffectState> members) {
  members.readWrite("target", [](EffectState& state) -> auto& { return state.target; });
  members.readWrite("source", [](EffectState& state) -> auto& { return state.source; });
  members.readWrite("source_side", [](EffectState& state) -> auto& { return state.sourceSide; });
  members.readWrite("source_position",
                    [](EffectState& state) -> auto& { return state.sourcePosition; });
  members.readWrite("source_effect",
                    [](EffectState& state) -> auto& { return state.sourceEffect; });
  members.readWrite("duration", [](EffectState& state) -> auto& { return state.duration; });
  members.readWrite("started", [](EffectState& state) -> auto& { return state.started; });
  members.readWrite("ending", [](EffectState& state) -> auto& { return state.ending; });
}

template <typename T>
Value take(Game& game, T& key, const T& absent = {}) {
  return toValue(game, std::exchange(key, absent));
}

/// The keys that the engine keeps are not in the store.
Value removeStateKey(HostCall& s) {
  EffectState& state = accessState(s.game, s.get<Place>(0));
  const auto key = s.get<std::string_view>(1);
  if (key == "target" || key == "source") {
    return take(s.game, key == "target" ? state.target : state.source, MonId::None);
  }
  if (key == "started" || key == "ending") {
    return take(s.game, key == "started" ? state.started : state.ending);
  }
  if (key == "source_side") {
    return take(s.game, state.sourceSide);
  }
  if (key == "source_position") {
    return take(s.game, state.sourcePosition);
  }
  if (key == "source_effect") {
    return take(s.game, state.sourceEffect);
  }
  return key == "duration" ? take(s.game, state.duration) : removeScriptKey(s.game, s[0], key);
}

}  // namespace

void bindEffectMembers(BindingTable& table) {
  for (const char* type : {"effect", "active_move"}) {
    bindEffect({table, type});
    bindMoveData({table, type});
  }
  bindActiveMove({table, "active_move"});
  bindEffectState({table, "effect_state"});
  table.function("effect_state_remove_key", [](HostCall& s) { return removeStateKey(s); });
  Members<findHitCount> multihit(table, "multihit");
  multihit.read("min", [](HitCount count) { return count.min; });
  multihit.read("max", [](HitCount count) { return count.max; });
}

}  // namespace fxdb::battle::core
