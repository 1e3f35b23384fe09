#include "runtime/battle/choices/requests.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/mechanics/catching.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

void dragOutMarked(Game& game) {
  for (Mon* mon : activeMons(game)) {
    if (mon->marks.forced) {
      // The events of the attempt still see the mark.
      const ScopeExit unmark([&] { mon->marks.forced = false; });
      dragOut(game, *mon);
    }
  }
}

/// Only once the queue is empty, so the slot of a Mon that fainted stays empty for the rest of the
/// turn.
void markExitedForReplacement(Game& game) {
  for (const Player& player : game.players) {
    for (Mon* mon : lastOccupants(game, player)) {
      if (mon->hasExited()) {
        mon->marks.needsSwitch = SwitchKind::Normal;
      }
    }
  }
}

/// True if the player is left with a slot to fill.
bool withdrawMarked(Game& game, const Player& player) {
  const MonList occupants = lastOccupants(game, player);
  for (Mon* mon : occupants) {
    if (!mon->needsSwitch() || game.isEnding) {
      continue;
    }
    if (canSwitch(game, player)) {
      // It leaves before the player is asked, since its exit events may knock it out or end the
      // battle.
      switchOut(game, *mon, mon->marks.needsSwitch);
      settleFaints(game);
    } else {
      mon->marks.needsSwitch = SwitchKind::None;
    }
  }
  return std::ranges::any_of(occupants, &Mon::needsSwitch);
}

/// Only a fainted Mon can be selected, so with none the request lapses.
bool mustSelect(Game& game, const Player& player) {
  const auto hasFainted = [&](MonId id) { return game.mon(id).exit == Exit::Fainted; };
  bool must = false;
  for (Mon* mon : lastOccupants(game, player)) {
    bool& isWanted = mon->stay.needsSelection;
    isWanted = isWanted && std::ranges::any_of(player.team, hasFainted);
    must = must || isWanted;
  }
  return must;
}

bool hasMarkedMon(Game& game, const Player& player) {
  return std::ranges::any_of(player.lastOccupant, [&](MonId id) {
    const Mon* mon = game.findMon(id);
    return mon != nullptr && (mon->needsSwitch() || mon->stay.needsSelection);
  });
}

void askForMons(Game& game) {
  // After most actions nobody is asked.
  if (std::ranges::none_of(game.players,
                           [&](const Player& each) { return hasMarkedMon(game, each); })) {
    return;
  }
  bool needsSelection = false;
  bool needsSwitch = false;
  for (const Player& player : game.players) {
    needsSwitch = withdrawMarked(game, player) || needsSwitch;
  }
  for (const Player& player : game.players) {
    needsSelection = mustSelect(game, player) || needsSelection;
  }
  if (!game.isEnding && !game.isOver && (needsSelection || needsSwitch)) {
    // A selection goes first, because the Mon that it revives may then be switched in.
    openRound(game, needsSelection ? Request::Kind::Select : Request::Kind::Switch);
  }
}

}  // namespace

void afterAction(Game& game) {
  if (game.isOver) {
    return;
  }
  settleFaints(game);
  settleCatches(game);
  // Before the test for the end, so that a move can be learned from the last knockout.
  if (!game.waitingMoves.empty()) {
    return openRound(game, Request::Kind::LearnMove);
  }
  if (game.isEnding) {
    return;
  }
  dragOutMarked(game);
  if (game.queue.empty()) {
    markExitedForReplacement(game);
  } else if (game.queue.front().kind == Action::Kind::InstantSwitch) {
    // The other replacements of this round are still to come, and must not be asked for again.
    return;
  }
  // It is the next action that decides. Nothing is updated between two Mons' entry events, for
  // example.
  if (game.queue.empty() || isIndependent(game.queue.front())) {
    fireOnEachActiveMon(game, Event::Update, game.known().update);
    fireOnEachActiveMon(game, Event::AfterAction, game.known().update);
  }
  askForMons(game);
  if (!game.round && !game.isEnding && !game.queue.empty() && isIndependent(game.queue.front())) {
    sortQueueAgain(game);
  }
}

}  // namespace fxdb::battle::core
