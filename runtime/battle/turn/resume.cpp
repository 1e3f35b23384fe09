#include <chrono>

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

/// Scripts can queue moves that queue moves, and switch Mons out as they come in.
constexpr std::uint32_t kMaxActionsPerTurn = 10'000;

void logResumption(Game& game) {
  if (!game.options().log.time) {
    Line(game, "continue");
    return;
  }
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  Line(game, "time").text("value", std::to_string(now / std::chrono::milliseconds(1)));
}

/// A move of a Mon that has left is dropped, along with the work that follows an action.
bool isVoid(const Game& game, const Action& action) {
  return action.activeMove && !action.isMechanic() && !game.mon(action.mon).active;
}

void runNextAction(Game& game) {
  const Action action = game.queue.front();
  game.queue.erase(game.queue.begin());
  if (++game.actionsThisTurn > kMaxActionsPerTurn) {
    logError(game, "Turn", {},
             "the turn took more than " + std::to_string(kMaxActionsPerTurn) + " actions");
    endBattle(game, std::nullopt);
  } else if (!isVoid(game, action)) {
    // Two steps, so that faints are settled even after an action that was abandoned.
    tryStep(game, [&] { perform(game, action); });
    tryStep(game, [&] { afterAction(game); });
    forgetValues(game);
  }
}

}  // namespace

void resume(Game& game) {
  logResumption(game);
  // A turn that stopped for a request resumes here too, and has these two already.
  if (!std::exchange(game.isMidTurn, true)) {
    appendAction(game, {.kind = Action::Kind::OpenTurn});
    appendAction(game, {.kind = Action::Kind::Residual});
  }
  sortQueue(game);
  const auto hasStepsLeft = [&] { return game.engine->stepsLeftInCall >= 0; };
  while (!game.queue.empty() && !game.round && !game.isOver && hasStepsLeft()) {
    runNextAction(game);
  }
  if (!game.round && !game.isOver && hasStepsLeft()) {
    game.isMidTurn = false;
    game.actionsThisTurn = 0;
    // With no request open and nothing queued, the battle could not go on.
    if (!tryStep(game, [&] { beginNextTurn(game); })) {
      endBattle(game, std::nullopt);
    }
  }
  if (!game.isOver && !hasStepsLeft()) {
    endBattle(game, std::nullopt);
  }
}

}  // namespace fxdb::battle::core
