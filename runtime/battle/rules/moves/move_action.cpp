#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/rules/recovery.h"

namespace fxdb::battle::core {
namespace {

bool hasPpFor(Game& game, Mon& user, Id move) {
  const auto isUsable = [&](const MoveSlot& slot) {
    return slot.pp > 0 && game.idOf(slot.move) == move;
  };
  return move == game.idOf(game.known().struggle) || std::ranges::any_of(user.stay.slots, isUsable);
}

/// Null unless OverrideMove names another move.
ActiveMove* findOverride(Game& game, Mon& user, const ActiveMove& move) {
  const Id id = game.idOf(move.self);
  const Id wanted = move.isUpgraded() ? id : relay(game, Event::OverrideMove, {&user}, id);
  return wanted == id ? nullptr
                      : &newActiveMove(game, game.dex->require(EffectKind::Move, wanted), user);
}

void recordOutcome(Mon& user, MoveOutcome outcome) {
  MoveOutcome& stored = user.stay.thisTurn.outcome;
  if (outcome == MoveOutcome::Succeeded || stored == MoveOutcome::None ||
      stored == MoveOutcome::Failed) {
    stored = outcome;
  }
}

void perform(Game& game, Mon& user, ActiveMove& selected, int location, Mon* originalTarget) {
  ++user.activeMoveActions;
  const Id selectedId = game.idOf(selected.self);
  ActiveMove* move = &upgraded(game, user, selected);
  Mon* aim = findAim(game, user, move->self, location, originalTarget);
  if (ActiveMove* replacement = findOverride(game, user, *move)) {
    move = replacement;
    aim = randomTarget(game, user, move->data.target);
  }
  user.activeMove = move->self;
  user.nonExternalActiveMove = move->self;

  const bool isLocked = static_cast<bool>(user.permissions.lockedMove);
  if (!isLocked) {
    if (!hasPpFor(game, user, selectedId)) {
      Line(game, "cant").mon(&user).qualified("from", game.known().noPp);
      return;
    }
    user.stay.lastSelected = selectedId;
    user.stay.lastTarget = location == 0 ? std::nullopt : std::optional(location);
  }
  const UseResult result =
      useMove(game, user, *move, {.aim = aim, .isExternal = false, .isPreventable = true});
  recordOutcome(user, result.outcome);

  const bool counts = result.wasUsed && user.stay.lastSelected == selectedId;
  if (counts && allows(game, Event::SetLastMove, {&user})) {
    user.stay.lastMove = move->self;
  }
  if ((counts && !isLocked) || move->hasFlag(game.known().charge)) {
    const int cost = relay(game, Event::DeductPp, {&user, aim, move->self}, std::uint8_t{1});
    if (cost > 0) {
      spendPp(game, user, selectedId, cost);
    }
  }
}

}  // namespace

ActiveMove& upgraded(Game& game, Mon& user, ActiveMove& move) {
  const Value answer = fire(game, Event::UpgradeMove, {&user, nullptr, move.self});
  return *tryRead<ActiveMove*>(game, answer).value_or(&move);
}

void runMoveAction(Game& game, Mon& user, ActiveMove& selected, int location, Mon* originalTarget) {
  const ScopeExit finish([&] { user.activeMove = {}; });
  if (user.isInPlay()) {
    perform(game, user, selected, location, originalTarget);
  }
}

}  // namespace fxdb::battle::core
