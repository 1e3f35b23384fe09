#include "runtime/battle/bindings/table.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/mechanics/escape.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// Each is three actions, and all are sorted again after every move.
constexpr std::size_t kLongestQueue = 512;

bool isMove(const Action& action) { return action.kind == Action::Kind::Move; }

Value pendingMove(HostCall& s) {
  const Action* action = findQueuedMove(s.game, s.mon());
  return action == nullptr ? Value{} : toValue(s.game, *action);
}

InlineVector<Value, UINT8_MAX> pendingMoves(HostCall& s) {
  InlineVector<Value, UINT8_MAX> moves;
  for (const Action& action : s.game.queue) {
    if (isMove(action)) {
      moves.add(toValue(s.game, action));
    }
  }
  return moves;
}

std::uint32_t addMove(HostCall& s) {
  if (s.game.queue.size() >= kLongestQueue) {
    abandonForLength(kLongestQueue);
  }
  const Mon& user = s.mon();
  return appendAction(s.game, {.kind = Action::Kind::Move,
                               .mon = user.id,
                               .player = user.player,
                               .target = s.optional<int>(2).value_or(0),
                               .chosen = s.require(1, EffectKind::Move)});
}

void prioritizeMove(HostCall& s) {
  Action* action = findQueuedMove(s.game, s.mon(), s.optional<std::int64_t>(1));
  if (action == nullptr) {
    return;
  }
  EffectState& state = s.game.move(action->activeMove).state;
  state.sourceEffect = s.optional<EffectRef>(2).value_or(state.sourceEffect);
  state.source = s[3].isUndefined() ? state.source : s.get<Mon*>(3)->id;
  prioritize(s.game, *action);
}

void deprioritizeMove(HostCall& s) {
  // As in battler, an action id is ignored here.
  if (Action* action = findQueuedMove(s.game, s.mon())) {
    deprioritize(s.game, *action);
  }
}

void setNeedsSwitch(HostCall& s) {
  s.mon().marks = {.needsSwitch =
                       s.optional<bool>(1).value_or(false) ? SwitchKind::Normal : SwitchKind::None};
}

bool switchOutNow(HostCall& s) {
  Mon& mon = s.mon();
  mon.marks.needsSwitch = SwitchKind::Normal;
  return switchOut(s.game, mon, SwitchKind::Normal);
}

void endNow(HostCall& s) {
  const std::optional<SideId> winner = s.optional<SideId>(0);
  endBattle(s.game, winner ? std::optional<int>(winner->index) : std::nullopt);
}

}  // namespace

void bindTurnFunctions(BindingTable& table) {
  table.function("any_mon_will_move_this_turn",
                 [](HostCall& s) { return std::ranges::any_of(s.game.queue, isMove); });
  table.function("will_move_this_turn",
                 [](HostCall& s) { return findQueuedMove(s.game, s.mon()) != nullptr; });
  table.function("pending_move_action_this_turn", [](HostCall& s) { return pendingMove(s); });
  table.function("pending_move_actions_this_turn", [](HostCall& s) { return pendingMoves(s); });
  table.function("add_move_action", [](HostCall& s) { return addMove(s); });
  table.function("prioritize_move", [](HostCall& s) { prioritizeMove(s); });
  table.function("deprioritize_move", [](HostCall& s) { deprioritizeMove(s); });
  table.function("cancel_move", [](HostCall& s) { return cancelMoves(s.game, s.mon()); });
  table.function("cancel_action", [](HostCall& s) { return cancelActions(s.game, s.mon()); });

  table.function("can_switch", [](HostCall& s) { return canSwitch(s.game, *s.get<Player*>(0)); });
  table.function("set_needs_switch", [](HostCall& s) { setNeedsSwitch(s); });
  table.function("switch_out", [](HostCall& s) { return switchOutNow(s); });
  table.function("force_switch", [](HostCall& s) { return markForcedOut(s.game, s.mon()); });
  table.function("request_mon_selection", [](HostCall& s) { s.mon().stay.needsSelection = true; });
  table.function("can_escape", [](HostCall& s) { return canEscape(s.game, s.mon()); });
  table.function("escape", [](HostCall& s) { return escape(s.game, s.mon(), true); });
  table.function("end_battle", [](HostCall& s) { endNow(s); });
}

}  // namespace fxdb::battle::core
