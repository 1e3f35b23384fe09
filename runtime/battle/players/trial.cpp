#include "runtime/battle/players/trial.h"

#include <algorithm>

#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

/// Some moves ask what their target is about to do, or whether it has moved.
void queueAttacksOnSide(Game& game, int side) {
  const auto isAttack = [&](const MoveSlot& slot) {
    return game.moveData(slot.move)->category != Category::Status;
  };
  for (const Mon* mon : activeMons(game, side)) {
    const MoveSlot* attack = findIf(mon->stay.slots, isAttack);
    appendAction(game, {.kind = Action::Kind::Move,
                        .mon = mon->id,
                        .player = mon->player,
                        .chosen = attack == nullptr ? game.known().struggle : attack->move});
  }
}

/// Takes actions from the queue as far as the Mon's move, and performs the Mon's own.
Action advanceToMoveOf(Game& game, MonId user) {
  while (!game.queue.empty()) {
    const Action action = game.queue.front();
    game.queue.erase(game.queue.begin());
    if (action.mon != user) {
      continue;
    }
    if (action.kind == Action::Kind::Move) {
      return action;
    }
    perform(game, action);
    if (action.isMechanic()) {
      fireOnEachActiveMon(game, Event::Update, game.known().update);
      sortQueueAgain(game);
    }
  }
  return {};
}

}  // namespace

void copyForTrials(const Game& game, Game& copy) {
  copy = game;
  copy.log.isEnabled = false;
  copy.log.records.clear();
  copy.log.texts.clear();
  copy.log.publish();
  copy.firstErrors.clear();
  copy.round.reset();
  copy.menus.clear();
  copy.chosen.clear();
  copy.queue.clear();
  copy.isMidTurn = true;
  copy.random = detail::Random();
  // Far past any draw that the set-up forces.
  copy.draws = UINT64_MAX / 2;
}

void Witness::watch(const Game& game, MonId user, MonId target) {
  game_ = &game;
  user_ = user;
  target_ = target;
  blow_ = {};
  reached_.reset();
  isRollingForTarget_ = false;
  isSettled_ = false;
}

Blow Witness::blow() const {
  return {blow_.damage, blow_.struck, blow_.struck && game_->mon(target_).hp == 0};
}

std::optional<std::uint32_t> Witness::fix(Roll /*roll*/, std::uint64_t limit) {
  return static_cast<std::uint32_t>(limit / 2);
}

std::optional<bool> Witness::fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) {
  return times > (roll == Roll::Hit ? 0 : outOf / 2);
}

void Witness::note(Moment moment, const Scene& scene, int damage) {
  const MonId subject = idOf(scene.target);
  const bool isByUser =
      scene.effect.isActiveMove() && idOf(scene.source) == user_ && subject != user_;
  if (moment == Moment::Rolling) {
    isRollingForTarget_ = isByUser && subject == target_;
    return;
  }
  if (!isByUser) {
    return;
  }
  reached_.set(indexOf(subject));
  if (subject == target_ && moment != Moment::Aimed) {
    blow_.struck = true;
    blow_.damage = std::min(blow_.damage, INT32_MAX - damage) + damage;
    const ActiveMove* move = game_->moves.find(scene.effect);
    isSettled_ = damage > 0 && move != nullptr && !move->data.multihit;
  }
}

template <typename Step>
void Trials::run(Game& game, Luck& luck, Step step) {
  const Playing playing(game);
  const std::int64_t stepsAllowed = game.engine->stepsLeftInCall;
  game.luck = &luck;
  scriptLuck_.attach(luck);
  const ScopeExit restore([&] {
    scriptLuck_.detach();
    game.luck = nullptr;
    steps_ += stepsAllowed - game.engine->stepsLeftInCall;
  });
  tryStep(game, step);
}

void Trials::bringIn(Game& game, MonId id) {
  Mon& mon = game.mon(id);
  if (!mon.isOnBench()) {
    return;
  }
  const Player::Slots& slots = game.owner(mon).active;
  const auto empty = std::ranges::find(slots, MonId::None) - slots.begin();
  const int slot = empty < game.format().slotsPerPlayer ? static_cast<int>(empty) : 0;
  mon.permissions = {};
  Witness usualLuck;
  run(game, usualLuck, [&] {
    // A Mon that is dragged in has its entry events at once.
    switchIn(game, mon, slot, true);
    settleFaints(game);
  });
}

Action Trials::leadUpTo(Game& game, const Action& chosen) {
  Action move;
  Witness usualLuck;
  run(game, usualLuck, [&] {
    appendAction(game, chosen);
    queueAttacksOnSide(game, game.mon(chosen.mon).foeSide());
    sortQueue(game);
    move = advanceToMoveOf(game, chosen.mon);
  });
  return move;
}

void Trials::play(Game& game, const Action& action, Luck& luck) {
  if (action.kind == Action::Kind::Move) {
    run(game, luck, [&] { perform(game, action); });
  }
}

}  // namespace fxdb::battle::core
