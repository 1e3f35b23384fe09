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

/// An outcome is stored already only if another move action of this Mon ran inside this one.
void recordOutcome(Mon& user, MoveOutcome outcome) {
  MoveOutcome& stored = user.stay.thisTurn.outcome;
  if (outcome == MoveOutcome::Succeeded || stored == MoveOutcome::None ||
      stored == MoveOutcome::Failed) {
    stored = outcome;
  }
}

void perform(Game& game, Mon& user, ActiveMove& selected, int location, Mon* originalTarget) {
  ++user.activeMoveActions;
  // PP is checked and paid for the move that was selected, whatever it is turned into.
  const Id selectedId = game.idOf(selected.self);
  ActiveMove* move = &upgraded(game, user, selected);
  Mon* aim = findAim(game, user, move->self, location, originalTarget);
  if (ActiveMove* replacement = findOverride(game, user, *move)) {
    move = replacement;
    // The first aim may have drawn already, and this draws again, even for a spread move.
    aim = randomTarget(game, user, move->data.target);
  }
  user.activeMove = move->self;
  user.nonExternalActiveMove = move->self;

  // A Mon that is locked in paid when it chose the move, and keeps the target of that turn.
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

  // A user that has fainted has lost its last selection, and so, as in battler, pays nothing.
  const bool counts = result.wasUsed && user.stay.lastSelected == selectedId;
  if (counts && allows(game, Event::SetLastMove, {&user})) {
    user.stay.lastMove = move->self;
  }
  // PP is paid after the move. As in battler, a charging move pays even if locked or prevented.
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
