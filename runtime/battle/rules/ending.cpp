#include "runtime/battle/rules/ending.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// The end is an action, so that experience and level-ups, which sort before it, still happen.
void queueEnd(Game& game, std::optional<std::uint8_t> winner) {
  game.isEnding = true;
  insertAction(game, {.kind = Action::Kind::End, .winner = winner});
}

/// The side that lost a Mon last wins. None if no Mon has exited.
std::optional<std::uint8_t> sideOfLastExit(const Game& game) {
  return game.lastExited == MonId::None ? std::nullopt
                                        : std::optional(game.mon(game.lastExited).side);
}

std::pair<int, int> strengthOf(Game& game, int side) {
  int health = 0;
  for (const Mon* mon : teamsOf(game, side)) {
    if (!mon->hasExited() && !game.owner(*mon).hasLeft) {
      health += roundedHealth(mon->hp, mon->maxHp, game.options().log.publicHealthBase);
    }
  }
  return {monsLeft(game, side), health};
}

}  // namespace

void checkForWinner(Game& game) {
  if (!game.isUnderWay || game.isEnding) {
    return;
  }
  const bool firstStands = hasMonsLeft(game, 0);
  const bool secondStands = hasMonsLeft(game, 1);
  if (firstStands != secondStands) {
    queueEnd(game, static_cast<std::uint8_t>(firstStands ? 0 : 1));
  } else if (!firstStands) {
    queueEnd(game, sideOfLastExit(game));
  }
}

void endForTurnLimit(Game& game) {
  Line(game, "turnlimit");
  // As in battler, reaching the limit is judged like a double knockout, and is seldom a tie.
  queueEnd(game, sideOfLastExit(game));
}

void endBattle(Game& game, std::optional<int> winner) {
  if (game.isOver) {
    return;
  }
  fireOnEachActiveMon(game, Event::EndBattle);
  for (Mon* mon : activeMons(game)) {
    // The host reads these afterwards, and effort gained in the battle must show in them.
    mon->permanentStats = computeStats(game, *mon, mon->baseSpecies);
    updateMaxHp(game, *mon, HpPolicy::KeepRatio, true);
  }
  if (winner) {
    Line(game, "win").number("side", *winner);
  } else {
    Line(game, "tie");
  }
  game.log.publish();
  game.winner = winner;
  game.isOver = true;
  game.round.reset();
  for (Player& player : game.players) {
    player.isAsked = false;
  }
}

std::optional<int> leadingSide(Game& game) {
  const std::pair first = strengthOf(game, 0);
  const std::pair second = strengthOf(game, 1);
  return first == second ? std::nullopt : std::optional(first > second ? 0 : 1);
}

}  // namespace fxdb::battle::core
