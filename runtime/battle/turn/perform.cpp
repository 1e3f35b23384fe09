#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/mechanics/bag.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/escape.h"
#include "runtime/battle/rules/mechanics/experience.h"
#include "runtime/battle/rules/mechanics/levelling.h"
#include "runtime/battle/rules/mechanics/mega.h"
#include "runtime/battle/rules/mechanics/shifting.h"
#include "runtime/battle/rules/mechanics/tera.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/turn/host_effects.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

/// The first pick empties the team, and Mons that are not picked never return to it.
void pick(Game& game, Mon& mon, int place) {
  Player& player = game.owner(mon);
  if (place == 0) {
    player.team.clear();
  }
  mon.teamPosition = static_cast<std::uint8_t>(player.team.size());
  player.team.add(mon.id);
}

/// Experience goes to those who faced a Mon at the start of some turn.
void noteFoes(Game& game) {
  const MonList active = activeMons(game);
  for (Mon* mon : active) {
    for (const Mon* other : active) {
      if (other->side != mon->side) {
        mon->stay.foesFought.set(indexOf(other->id));
      }
    }
  }
}

void runResidual(Game& game) {
  game.inResidual = true;
  const ScopeExit leave([&] { game.inResidual = false; });
  const MonList active = activeMons(game);
  // A move that was called outside its user's own action is still that Mon's active move.
  for (Mon* mon : active) {
    mon->activeMove = {};
  }
  // The residual callbacks are sorted by these speeds.
  for (Mon* mon : active) {
    refreshSpeed(game, *mon);
  }
  fireResiduals(game);
  Line(game, "residual");
}

void makeMove(Game& game, Mon& user, const Action& action) {
  // The volatile is content, which swaps the move for its Z-Move in UpgradeMove.
  if (action.with.zMove) {
    addCondition(game, {&user, nullptr, game.known().playerChoice},
                 user.place(Place::Kind::Volatile, game.known().zPower));
  }
  runMoveAction(game, user, game.move(action.activeMove), action.target,
                game.findMon(action.other));
  // Spent even if the Mon never got to move.
  if (action.with.zMove) {
    game.owner(user).allowed.zMove = false;
  }
}

void performForMon(Game& game, Mon& mon, const Action& action) {
  if (action.isMechanic() && !mon.active) {
    return;
  }
  const Scene withMove{&mon, nullptr, action.activeMove};
  switch (action.kind) {
    case Action::Kind::Pick:
      return pick(game, mon, action.teamPosition);
    case Action::Kind::BeforeTurn:
      callMove(game, mon, Event::BeforeTurn, withMove);
      fire(game, Event::BeforeTurn, withMove);
      return;
    case Action::Kind::PriorityCharge:
      callMove(game, mon, Event::PriorityChargeMove, withMove);
      return;
    case Action::Kind::Move:
      return makeMove(game, mon, action);
    case Action::Kind::Switch:
    case Action::Kind::InstantSwitch:
      return switchIn(game, mon, action.slot);
    case Action::Kind::BeforeSwitchIn:
      fire(game, Event::BeforeSwitchIn, {&mon});
      return;
    case Action::Kind::SwitchInEvents:
      return runEntryEvents(game, mon);
    case Action::Kind::Mega:
      return megaEvolve(game, mon);
    case Action::Kind::UltraBurst:
      return ultraBurst(game, mon);
    case Action::Kind::Dynamax:
      return dynamax(game, mon);
    case Action::Kind::Tera:
      return terastallize(game, mon);
    case Action::Kind::Escape:
      escape(game, mon, false);
      return;
    case Action::Kind::Item:
      return useBagItem(game, mon, action.chosen, action.target, action.detail);
    case Action::Kind::Experience:
      return gainExperience(game, mon, action.experience);
    case Action::Kind::LevelUp:
      return levelUp(game, mon, action.level);
    case Action::Kind::LearnMove:
      return learnMove(game, mon, action.chosen, action.moveSlot);
    case Action::Kind::Select:
      fire(game, Event::Select, {&mon}, action.other);
      mon.stay.needsSelection = false;
      return;
    case Action::Kind::Shift:
      swapSlots(game, {&mon, nullptr, game.known().playerChoice}, 1, true);
      return;
    default:
      return;
  }
}

}  // namespace

void perform(Game& game, const Action& action) {
  switch (action.kind) {
    case Action::Kind::Start:
      return sendOutLeads(game);
    case Action::Kind::OpenTurn:
      return noteFoes(game);
    case Action::Kind::Residual:
      return runResidual(game);
    case Action::Kind::Forfeit:
      return forfeit(game, game.players[action.player]);
    case Action::Kind::Effect:
      return runHostEffect(game, action);
    case Action::Kind::End:
      return endBattle(game, action.winner);
    default:
      return performForMon(game, game.mon(action.mon), action);
  }
}

}  // namespace fxdb::battle::core
