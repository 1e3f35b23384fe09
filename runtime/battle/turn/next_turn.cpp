#include "runtime/battle/choices/requests.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/mega.h"
#include "runtime/battle/rules/mechanics/shifting.h"
#include "runtime/battle/rules/mechanics/tera.h"
#include "runtime/battle/rules/mechanics/z_moves.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

constexpr int kTurnLimit = 1000;

void disableMoves(Game& game, Mon& mon) {
  for (MoveSlot& slot : mon.stay.slots) {
    slot.disabled = false;
  }
  // Nothing stays disabled by itself: each effect has to say so again every turn.
  fire(game, Event::DisableMove, {&mon});
  fire(game, Event::OverwriteMove, {&mon});
  // A copy, because a callback may change them.
  for (const MoveSlot& slot : MoveSlots(mon.stay.slots)) {
    callStateless(game, Event::DisableMove, slot.move, {&mon});
  }
}

void lockMove(Game& game, Mon& mon) {
  const std::optional<Id> id = tryRead<Id>(game, fire(game, Event::LockMove, {&mon}));
  if (!id) {
    return;
  }
  if (const EffectRef move = game.dex->find(EffectKind::Move, *id)) {
    mon.permissions = {.lockedMove = move, .trapped = true, .refusesItems = true, .can = {}};
  } else {
    logError(game, "LockMove", {}, detail::concat("there is no move '", game.dex->text(*id), "'"));
  }
}

/// As in battler, nothing else changes these. A Mon that comes in during a turn has those of the
/// last turn that it began on the field.
void grantPermissions(Game& game, Mon& mon) {
  Permissions& permissions = mon.permissions;
  permissions = {};
  permissions.trapped =
      isTrapped(game, mon) && !isImmune(game, {&mon, nullptr, game.known().trapped});
  permissions.refusesItems = affirms(game, Event::PreventUsedItems, {&mon});
  permissions.can = {.mega = canMegaEvolve(game, mon),
                     .zMove = canUseZMove(game, mon),
                     .ultraBurst = canUltraBurst(game, mon),
                     .dynamax = canDynamax(game, mon),
                     .tera = canTerastallize(game, mon)};
  // Last, because a lock overrules all of the above.
  lockMove(game, mon);
}

void readyMon(Game& game, Mon& mon) {
  ++mon.activeTurns;
  mon.newlySwitched = false;
  mon.stay.lastTurnOutcome = std::exchange(mon.stay.thisTurn, {}).outcome;
  disableMoves(game, mon);
  grantPermissions(game, mon);
}

}  // namespace

void beginNextTurn(Game& game) {
  // As in battler, the events that close a turn already see the next turn's number.
  if (++game.turn >= kTurnLimit) {
    return endForTurnLimit(game);
  }
  for (Player& player : game.players) {
    player.faintedLastTurn = std::exchange(player.faintedThisTurn, false);
  }
  for (Mon* mon : activeMons(game)) {
    readyMon(game, *mon);
  }
  expireActiveMoves(game);
  // Faints wait for the next action, so a Mon that these events knock out is still asked to choose.
  fireOnEachActiveMon(game, Event::EndTurn);
  fire(game, Event::BattleEndTurn, {});
  if (game.isOver) {
    return;
  }
  shiftIntoReach(game);
  Line(game, "turn").number("turn", game.turn);
  openRound(game, Request::Kind::Turn);
}

void reopenTurn(Game& game) {
  for (Mon* mon : activeMons(game)) {
    disableMoves(game, *mon);
    grantPermissions(game, *mon);
  }
  openRound(game, Request::Kind::Turn);
}

}  // namespace fxdb::battle::core
