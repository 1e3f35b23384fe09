#include "runtime/battle/state/states.h"

#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

using Kind = Place::Kind;

Value stateValue(std::int64_t keys) {
  return detail::makeValue(ValueKind::State, detail::kStateType, keys);
}

Mon& holderOf(Game& game, Place place) { return game.mons[place.owner]; }

Condition* findSelfRemoved(Game& game, Place place) {
  return findIf(game.selfRemoved, [place](const Condition& each) { return each.place == place; });
}

}  // namespace

EffectState freshState(Game& game, const Scene& scene) {
  EffectState state;
  state.order = ++game.effectOrder;
  // An active move expires after two turns, and the state may last longer.
  state.sourceEffect = game.listed(scene.effect);
  state.target = idOf(scene.target);
  if (const Mon* source = scene.source) {
    state.source = source->id;
    state.sourceSide = SideId{source->side};
    state.sourcePosition = positionOf(game, *source);
  }
  return state;
}

void replaceState(Game& game, EffectState& state, const EffectState& replacement) {
  if (state.keys != EffectState::kNoKeys) {
    game.stateKeys.release(stateValue(state.keys));
  }
  state = replacement;
}

EffectState copyState(Game& game, const EffectState& state) {
  EffectState copy = state;
  if (state.keys != EffectState::kNoKeys) {
    copy.keys = detail::payloadOf(game.stateKeys.duplicate(stateValue(state.keys)));
  }
  return copy;
}

Value keysOf(Game& game, EffectState& state) {
  if (state.keys == EffectState::kNoKeys) {
    state.keys = detail::payloadOf(game.stateKeys.create());
  }
  return stateValue(state.keys);
}

Condition* findCondition(Game& game, Place place) {
  return findIf(game.conditions, [place](const Condition& each) { return each.place == place; });
}

bool hasVolatile(Game& game, const Mon& mon, Id id) {
  return findCondition(game, mon.place(Kind::Volatile, id)) != nullptr;
}

void eraseCondition(Game& game, Place place) {
  if (!place.isListed()) {
    SoleCondition& sole = soleCondition(game, place);
    replaceState(game, sole.state);
    sole = {};
  } else if (Condition* condition = findCondition(game, place)) {
    if (Condition* kept = findSelfRemoved(game, place)) {
      std::swap(kept->state, condition->state);
    }
    replaceState(game, condition->state);
    game.conditions.erase(game.conditions.begin() + (condition - game.conditions.data()));
  }
  game.effectsChanged();
}

void keepStateAfterRemoval(Game& game, Place place) {
  if (findSelfRemoved(game, place) == nullptr) {
    game.selfRemoved.emplace_back().place = place;
  }
}

void releaseKeptStates(Game& game) {
  for (Condition& each : game.selfRemoved) {
    replaceState(game, each.state);
  }
  game.selfRemoved.clear();
}

SoleCondition& soleCondition(Game& game, Place place) {
  if (place.kind == Kind::Status) {
    return holderOf(game, place).status;
  }
  return place.kind == Kind::Weather ? game.weather : game.terrain;
}

EffectState* findState(Game& game, Place place) {
  switch (place.kind) {
    case Kind::Nowhere:
      return nullptr;
    case Kind::Status:
    case Kind::Weather:
    case Kind::Terrain: {
      SoleCondition& sole = soleCondition(game, place);
      return sole ? &sole.state : nullptr;
    }
    case Kind::Ability:
      return &holderOf(game, place).stay.abilityState;
    case Kind::Item:
      return holderOf(game, place).item ? &holderOf(game, place).stay.itemState : nullptr;
    case Kind::Tera:
      return holderOf(game, place).terastallized ? &holderOf(game, place).teraState : nullptr;
    case Kind::Mon:
      return &holderOf(game, place).state;
    case Kind::Stay:
      return &holderOf(game, place).stay.state;
    case Kind::Move: {
      ActiveMove* move = game.moves.find(EffectRef(static_cast<std::uint32_t>(place.id)));
      return move == nullptr ? nullptr : &move->state;
    }
    default: {
      Condition* condition = findCondition(game, place);
      return condition == nullptr ? nullptr : &condition->state;
    }
  }
}

EffectState& accessState(Game& game, Place place) {
  if (EffectState* state = findState(game, place)) {
    return *state;
  }
  if (Condition* kept = findSelfRemoved(game, place)) {
    return kept->state;
  }
  // A script may go on after ending its own status, weather, terrain or Terastallization. It then
  // sees an empty state. For any other effect that is an error.
  if (place.kind == Kind::Tera) {
    return holderOf(game, place).teraState;
  }
  if (!place.holdsCondition() || place.isListed()) {
    abandon("the effect state no longer exists");
  }
  return soleCondition(game, place).state;
}

void setPhase(EffectState& state, Phase phase) {
  state.phase = phase;
  state.started = phase == Phase::Started;
  state.ending = phase == Phase::Ending;
}

}  // namespace fxdb::battle::core
