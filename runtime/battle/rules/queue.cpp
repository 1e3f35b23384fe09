#include "runtime/battle/rules/queue.h"

#include <tuple>

#include "runtime/battle/events/events.h"
#include "runtime/battle/events/side_effects.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"
#include "runtime/vm/ties.h"

namespace fxdb::battle::core {
namespace {

using Actions = InlineVector<Action, 7>;

/// Smaller goes first, so the keys for which more is sooner are negated.
constexpr auto kKeyOf = [](const Action& action) {
  return std::tuple(action.order, -action.priority, -std::int64_t{action.subPriority},
                    -action.speed, action.subOrder);
};

/// Whether it goes by its Mon's speed, and is cancelled with that Mon's other actions.
bool belongsToMon(const Action& action) {
  switch (action.kind) {
    case Action::Kind::LearnMove:
    case Action::Kind::LevelUp:
    case Action::Kind::Select:
    case Action::Kind::Experience:
    case Action::Kind::BeforeSwitchIn:
      return false;
    default:
      return action.mon != MonId::None;
  }
}

/// As in battler, Terastallization takes a reading of speed, but does not go by it.
void setSpeed(Action& action, std::uint16_t reading) {
  action.speed = action.kind == Action::Kind::Tera ? 1 : reading;
}

void prepareMove(Game& game, Action& action) {
  Mon& user = game.mon(action.mon);
  // Noted now for a move that tracks its target, which may have changed places by the time it runs.
  action.other = idOf(action.target == 0 ? nullptr : monAtLocation(game, user, action.target));
  ActiveMove& selected = newActiveMove(game, action.chosen, user);
  action.activeMove = selected.self;
  // As in battler, the priority of an upgrade is worked out on a copy, and the move keeps 0.
  const bool isUpgrade = action.detail && action.detail != action.chosen;
  ActiveMove& judged = isUpgrade ? newActiveMove(game, action.detail, user) : selected;
  // Priority is settled here for good. Only speed is read again during the turn.
  const Scene scene{&user, nullptr, judged.self};
  judged.priority = relay(game, Event::ModifyPriority, scene, judged.data.priority);
  action.priority = judged.priority;  // NOLINT(bugprone-signed-char-misuse): it is a number.
  action.subPriority = relay(game, Event::SubPriority, scene, std::int32_t{0});
}

/// Gives the action, followed by those that go with it.
Actions prepare(Game& game, Action action) {
  action.id = game.nextActionId++;
  if (action.kind == Action::Kind::Move) {
    prepareMove(game, action);
  }
  Actions all = {action};
  const auto accompany = [&](Action::Kind kind, bool isWanted = true) {
    if (isWanted) {
      all.add({.kind = kind, .mon = action.mon, .activeMove = action.activeMove});
    }
  };
  if (action.kind == Action::Kind::Move) {
    // Every move gets these two, callback or not: they count as actions, and their ties draw.
    accompany(Action::Kind::BeforeTurn);
    accompany(Action::Kind::PriorityCharge);
    accompany(Action::Kind::Mega, action.with.mega);
    accompany(Action::Kind::UltraBurst, action.with.ultraBurst);
    accompany(Action::Kind::Dynamax, action.with.dynamax);
    accompany(Action::Kind::Tera, action.with.tera);
  }
  accompany(Action::Kind::BeforeSwitchIn, action.kind == Action::Kind::SwitchInEvents);
  // Each takes a reading of speed, unless it is sure to repeat the one before.
  const SideEffectWatch watch(game);
  std::optional<std::uint16_t> reading;
  for (Action& each : all) {
    if (belongsToMon(each) && (!reading || watch.hasSeenAny())) {
      reading = actionSpeed(game, game.mon(each.isSwitch() ? each.other : each.mon));
    }
    setSpeed(each, belongsToMon(each) ? *reading : 1);
    each.order = static_cast<std::uint16_t>(each.kind == Action::Kind::Shift ? Action::Kind::Move
                                                                             : each.kind);
  }
  return all;
}

/// Among equal actions, the tie mode picks the place. It draws only if there is such a tie.
void insertSorted(Game& game, const Action& action) {
  std::vector<Action>& queue = game.queue;
  const auto first = std::ranges::find_if(
      queue, [&](const Action& each) { return kKeyOf(each) >= kKeyOf(action); });
  const auto last = std::find_if(first, queue.end(),
                                 [&](const Action& each) { return kKeyOf(each) > kKeyOf(action); });
  auto place = game.options().speedTies == Ties::Keep ? last : first;
  if (game.options().speedTies == Ties::Random && first != last) {
    place += game.drawBelow(static_cast<std::uint64_t>(last - first) + 1);
  }
  queue.insert(place, action);
}

Action takeOut(Game& game, const Action& queued) {
  const Action action = queued;
  game.queue.erase(game.queue.begin() + (&queued - game.queue.data()));
  return action;
}

/// `areSpeedsSettled` says that the active Mons' stored speeds came out as they were before.
void refreshQueuedSpeeds(Game& game, const SideEffectWatch& watch, bool areSpeedsSettled) {
  // battler hides the queue from the speed events, and drops any action that they queue.
  game.queue.swap(game.hiddenQueue);
  const ScopeExit reveal([&] {
    game.queue.swap(game.hiddenQueue);
    game.hiddenQueue.clear();
  });
  for (Action& action : game.hiddenQueue) {
    if (!belongsToMon(action)) {
      continue;
    }
    // As in battler, a switch goes by the incoming Mon from here on, not the outgoing one.
    Mon& mon = game.mon(action.mon);
    const bool wouldRepeat = mon.active && areSpeedsSettled && !watch.hasSeenAny();
    setSpeed(action, wouldRepeat ? mon.stay.speed : actionSpeed(game, mon));
  }
}

}  // namespace

std::uint32_t appendAction(Game& game, Action action) {
  const Actions all = prepare(game, action);
  game.queue.insert(game.queue.end(), all.begin(), all.end());
  return all[0].id;
}

void insertAction(Game& game, Action action) {
  for (const Action& each : prepare(game, action)) {
    insertSorted(game, each);
  }
}

void sortQueue(Game& game) {
  detail::sortWithTies(std::span(game.queue), game.options().speedTies, kKeyOf,
                       [&game] { return game.draw(); });
}

void sortQueueAgain(Game& game) {
  const SideEffectWatch watch(game);
  // Stored speeds rank the listeners, so a new one can change what the next reading gives.
  bool areSpeedsSettled = true;
  for (Mon* mon : activeMons(game)) {
    const std::uint16_t before = mon->stay.speed;
    refreshSpeed(game, *mon);
    areSpeedsSettled = areSpeedsSettled && mon->stay.speed == before;
  }
  refreshQueuedSpeeds(game, watch, areSpeedsSettled);
  sortQueue(game);
}

bool isIndependent(const Action& action) {
  return action.kind == Action::Kind::Move || action.kind == Action::Kind::Item ||
         action.kind == Action::Kind::Residual || action.isMechanic();
}

Action* findQueuedMove(Game& game, const Mon& mon, std::optional<std::int64_t> id) {
  return findIf(game.queue, [&](const Action& action) {
    return action.kind == Action::Kind::Move && action.mon == mon.id && (!id || action.id == *id);
  });
}

void prioritize(Game& game, Action& move) {
  // The new order keeps it in front when the queue is sorted again.
  move.order = Action::kPrioritizedOrder;
  const Action action = takeOut(game, move);
  game.queue.insert(game.queue.begin(), action);
}

void deprioritize(Game& game, Action& move) {
  move.order = Action::kDeprioritizedOrder;
  const Action action = takeOut(game, move);
  const auto isLater = [&](const Action& each) { return each.order > action.order; };
  game.queue.insert(std::ranges::find_if(game.queue, isLater), action);
}

bool cancelMoves(Game& game, const Mon& mon) {
  const auto isOwn = [&](const Action& action) {
    return action.kind == Action::Kind::Move && action.mon == mon.id;
  };
  return std::erase_if(game.queue, isOwn) > 0;
}

bool cancelActions(Game& game, const Mon& mon) {
  const auto isOwn = [&](const Action& action) {
    return belongsToMon(action) && action.mon == mon.id;
  };
  return std::erase_if(game.queue, isOwn) > 0;
}

}  // namespace fxdb::battle::core
