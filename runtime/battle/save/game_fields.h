#pragma once

// The fields of a battle, without its settings and what follows from the others. See archive.h.

#include "runtime/battle/save/log_fields.h"
#include "runtime/battle/save/mon_fields.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

template <typename A>
void visitFields(A& a, Role& role) {
  a("kind", role.kind);
  a("catchable", role.catchable);
  a("escapable", role.escapable);
  a("can_escape", role.canEscape);
  a("encounter", role.encounter);
}

template <typename A>
void visitFields(A& a, Progress& progress) {
  a("actions", progress.actions);
  a("owed", progress.owed);
  a("passes_allowed", progress.passesAllowed);
  a("forfeits", progress.forfeits);
  a("accepted", progress.accepted);
  a("claimed", progress.claimed);
  a("taken", progress.taken, Need::Mon);
}

template <typename A>
void visitFields(A& a, Player& player) {
  a("side", player.side, Need::Side);
  a("position", player.position);
  a("role", player.role);
  a("team", player.team, Need::Mon);
  a("caught", player.caught, Need::Mon);
  a("active", player.active);
  a("last_occupant", player.lastOccupant);
  a("allowed", player.allowed);
  a("has_left", player.hasLeft);
  a("escape_attempts", player.escapeAttempts);
  a("fainted_this_turn", player.faintedThisTurn);
  a("fainted_last_turn", player.faintedLastTurn);
  a("is_asked", player.isAsked);
  a("answer", player.progress);
}

template <typename A>
void visitFields(A& a, Offer& offer) {
  a("move", offer.move, Need::MoveOrNone);
  a("pp", offer.pp);
  a("max_pp", offer.maxPp);
  a("target", offer.target);
  a("type", offer.type);
  a("disabled", offer.disabled);
}

template <typename A>
void visitFields(A& a, MenuRow& row) {
  a("mon", row.mon, Need::Mon);
  a("is_forced", row.isForced);
  a("plain", row.plain);
  a("z_move", row.zMove);
  a("max_move", row.maxMove);
}

template <typename A>
void visitFields(A& a, BagEntry& entry) {
  a("player", entry.player, Need::Player);
  a("item", entry.item);
  a("count", entry.count);
}

template <typename A>
void visitFields(A& a, Action& action) {
  a("kind", action.kind);
  a("mon", action.mon);
  a("other", action.other);
  a("player", action.player, Need::Player);
  a("slot", action.slot, Need::Slot);
  a("team_position", action.teamPosition);
  a("move_slot", action.moveSlot);
  a("level", action.level);
  a("winner", action.winner, Need::Side);
  a("scope", action.scope);
  a("target", action.target);
  a("experience", action.experience);
  a("with", action.with);
  a("chosen", action.chosen, Need::EffectOrNone);
  a("detail", action.detail, Need::EffectOrNone);
  a("active_move", action.activeMove);
  a("id", action.id);
  a("order", action.order);
  a("priority", action.priority);
  a("sub_priority", action.subPriority);
  a("speed", action.speed);
  a("sub_order", action.subOrder);
}

template <typename A>
void visitFields(A& a, Attack& attack) {
  a("target", attack.target, Need::Mon);
  a("source", attack.source, Need::Mon);
  a("position", attack.position);
  a("turn", attack.turn);
  a("damage", attack.damage);
}

template <typename A>
void visitFields(A& a, Faint& faint) {
  a("mon", faint.mon, Need::Mon);
  a("source", faint.source);
  a("effect", faint.effect);
}

template <typename A>
void visitFields(A& a, Capture& capture) {
  a("mon", capture.mon, Need::Mon);
  a("player", capture.player, Need::Player);
  a("ball", capture.ball, Need::Effect);
  a("shakes", capture.shakes);
  a("critical", capture.critical);
}

template <typename A>
void visitFields(A& a, WaitingMove& waiting) {
  a("mon", waiting.mon, Need::Mon);
  a("move", waiting.move, Need::Move);
}

template <typename A>
void visitFields(A& a, ScriptError& error) {
  a("effect", error.effect);
  a("event", error.event);
  a("file", error.file);
  a("line", error.line);
  a("column", error.column);
  a("message", error.message);
  a("root", error.root);
}

template <typename A>
void visitFields(A& a, Game& game) {
  a("moves", game.moves);
  a("mons", game.mons);
  a("players", game.players);
  a("conditions", game.conditions);
  a("weather", game.weather);
  a("terrain", game.terrain);
  a("links", game.links);
  a("effect_order", game.effectOrder);
  a("last_move", game.lastMove);
  a("last_successful_move", game.lastSuccessfulMove);
  a("attacks", game.attacks);
  a("bags", game.bags);
  a("round", game.round);
  a("menus", game.menus);
  a("chosen", game.chosen);
  a("queue", game.queue);
  a("next_action_id", game.nextActionId);
  a("actions_this_turn", game.actionsThisTurn);
  a("faints", game.faints);
  a("captures", game.captures);
  a("waiting_moves", game.waitingMoves);
  a("total_fainted", game.totalFainted);
  a("last_exited", game.lastExited);
  a("turn", game.turn);
  a("has_started", game.hasStarted);
  a("is_under_way", game.isUnderWay);
  a("is_mid_turn", game.isMidTurn);
  a("is_ending", game.isEnding);
  a("is_over", game.isOver);
  a("winner", game.winner, Need::Side);
  a("draws", game.draws);
  a("script_errors", game.scriptErrors);
  a("first_errors", game.firstErrors);
  a("log", game.log);
  std::uint64_t random = game.random.state();
  a("random", random);
  if constexpr (A::kChanges) {
    game.random = detail::Random(random);
  }
}

}  // namespace fxdb::battle::core
