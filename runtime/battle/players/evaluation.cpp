#include "runtime/battle/players/evaluation.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

constexpr int kVictoryValue = 2000;
/// Of a Mon that can still fight, whatever its health.
constexpr int kSurvivalValue = 300;
// These three shrink with the Mon's health.
constexpr int kStatusCost = 280;
constexpr int kVolatileValue = 130;
/// Of 0 to 6 stages, in per cent of the first one.
constexpr std::array kStageValues = {0, 100, 180, 235, 270, 290, 300};
/// For each Mon that the side has left, since it outlasts the one on the field.
constexpr int kSideConditionValue = 35;
constexpr int kFieldConditionValue = 90;

bool hasMoveOf(const Game& game, const Mon& mon, Category category) {
  return std::ranges::any_of(mon.stay.slots, [&](const MoveSlot& slot) {
    return game.moveData(slot.move)->category == category;
  });
}

int firstStageValue(const Game& game, const Mon& mon, Boost stat) {
  switch (stat) {
    case Boost::Atk:
      return hasMoveOf(game, mon, Category::Physical) ? 140 : 0;
    case Boost::SpA:
      return hasMoveOf(game, mon, Category::Special) ? 140 : 0;
    case Boost::Accuracy:
      return mon.stay.boosts[stat] < 0 ? 90 : 20;
    default:
      return 70;
  }
}

int boostsValue(const Game& game, const Mon& mon) {
  int total = 0;
  for (std::size_t index = 0; index < mon.stay.boosts.size(); ++index) {
    const auto stat = static_cast<Boost>(index);
    if (mon.stay.boosts[stat] != 0) {
      const auto stages = static_cast<std::size_t>(std::abs(mon.stay.boosts[stat]));
      const int value = firstStageValue(game, mon, stat) *
                        kStageValues[std::min(stages, kStageValues.size() - 1)] / 100;
      total += mon.stay.boosts[stat] > 0 ? value : -value;
    }
  }
  return total;
}

int monValue(const Game& game, const Mon& mon) {
  if (mon.hp == 0 || mon.hasExited()) {
    return 0;
  }
  const int health = healthValue(mon);
  const int state = (mon.active ? boostsValue(game, mon) : 0) - (mon.status ? kStatusCost : 0);
  return kSurvivalValue + health + (state * health / kFullHealth);
}

/// Nothing says what a condition does, so it is taken to help whoever brought it about. One that
/// is over by the next turn counts for nothing.
int favourOf(const EffectState& state, int side) {
  if (!state.sourceSide || state.duration.value_or(INT32_MAX) <= 2) {
    return 0;
  }
  return state.sourceSide->index == side ? 1 : -1;
}

int conditionValue(const Game& game, const Condition& condition) {
  const Place& place = condition.place;
  if (place.kind == Place::Kind::Side || place.kind == Place::Kind::Slot) {
    return kSideConditionValue * monsLeft(game, place.owner);
  }
  if (place.kind != Place::Kind::Volatile) {
    return kFieldConditionValue;
  }
  // What an attack, an item or an ability leaves on its own Mon is mostly a lock or a counter.
  const Mon& holder = game.mons[place.owner];
  const EffectRef cause = condition.state.sourceEffect;
  const MoveData* move = cause && !cause.isActiveMove() ? game.moveData(cause) : nullptr;
  const bool isMeant = move != nullptr &&
                       (move->category == Category::Status || condition.state.source != holder.id);
  return isMeant ? kVolatileValue * healthValue(holder) / kFullHealth : 0;
}

}  // namespace

int healthValue(const Mon& mon) { return kFullHealth * mon.hp / std::max<int>(mon.maxHp, 1); }

int evaluate(const Game& game, int side) {
  int total = 0;
  if (game.winner) {
    total = *game.winner == side ? kVictoryValue : -kVictoryValue;
  }
  for (const Player& player : game.players) {
    for (const MonId id : player.team) {
      total += (player.side == side ? 1 : -1) * monValue(game, game.mon(id));
    }
  }
  for (const Condition& condition : game.conditions) {
    if (const int favour = favourOf(condition.state, side)) {
      total += favour * conditionValue(game, condition);
    }
  }
  for (const SoleCondition* condition : {&game.weather, &game.terrain}) {
    total += *condition ? favourOf(condition->state, side) * kFieldConditionValue : 0;
  }
  return total;
}

}  // namespace fxdb::battle::core
