#include "runtime/battle/rules/queue.h"

#include <tuple>

#include "runtime/battle/events/events.h"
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
  return std::tuple(action.order, -action.priority, -action.subPriority, -action.speed,
                    action.subOrder);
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

void setSpeed(Game& game, Action& action, MonId mon) {
  // As in battler, Terastallization does not go by speed.
  const bool goesBySpeed = belongsToMon(action) && action.kind != Action::Kind::Tera;
  action.speed = goesBySpeed ? actionSpeed(game, game.mon(mon)) : 1;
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
  action.subPriority = relay(game, Event::SubPriority, scene, std::int8_t{0});
}

/// Gives the action, followed by those that go with it.
Actions prepare(Game& game, Action action) {
  action.id = game.nextActionId++;
  if (action.kind == Action::Kind::Move) {
    prepareMove(game, action);
  }
  setSpeed(game, action, action.isSwitch() ? action.other : action.mon);
  Actions all = {action};
  // These share its reading of speed, where battler takes one for each.
  const auto accompany = [&](Action::Kind kind, bool isWanted = true) {
    const bool isTimed = kind != Action::Kind::Tera && kind != Action::Kind::BeforeSwitchIn;
    if (isWanted) {
      all.add({.kind = kind,
               .mon = action.mon,
               .activeMove = action.activeMove,
               .speed = isTimed ? action.speed : std::uint16_t{1}});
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
  for (Action& each : all) {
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

void refreshQueuedSpeeds(Game& game) {
  // battler hides the queue from the speed events, and drops any action that they queue.
  game.queue.swap(game.hiddenQueue);
  const ScopeExit reveal([&] {
    game.queue.swap(game.hiddenQueue);
    game.hiddenQueue.clear();
  });
  for (Action& action : game.hiddenQueue) {
    // The caller has just refreshed the speed of each active Mon.
    const bool isFresh =
        belongsToMon(action) && action.kind != Action::Kind::Tera && game.mon(action.mon).active;
    if (isFresh) {
      action.speed = game.mon(action.mon).stay.speed;
    } else {
      // As in battler, a switch goes by the incoming Mon from here on, not the outgoing one.
      setSpeed(game, action, action.mon);
    }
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
  for (Mon* mon : activeMons(game)) {
    refreshSpeed(game, *mon);
  }
  refreshQueuedSpeeds(game);
  sortQueue(game);
}

bool isIndependent(const Action& action) {
  return action.kind == Action::Kind::Move || action.kind == Action::Kind::Item ||
         action.kind == Action::Kind::Residual ||
         (action.kind >= Action::Kind::Mega && action.kind <= Action::Kind::Tera);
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
