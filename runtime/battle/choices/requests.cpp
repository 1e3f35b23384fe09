#include "runtime/battle/choices/requests.h"

#include "runtime/battle/choices/choices.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/mechanics/dynamax.h"
#include "runtime/battle/rules/mechanics/levelling.h"
#include "runtime/battle/rules/mechanics/z_moves.h"
#include "runtime/battle/rules/moves/move_use.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

Offer lockedOffer(const Game& game, EffectRef move) {
  const Id id = game.idOf(move);
  // These two are turns spent doing nothing, which content plays as moves.
  if (id == game.known().recharge || id == game.known().idleMove) {
    return {move, 0, 0, MoveTarget::User, Type::None};
  }
  return {move, 0, 0, MoveTarget::Scripted, game.moveData(move)->type};
}

Offer describeUpgrade(Game& game, Mon& mon, MoveSlot slot, EffectRef upgrade) {
  if (upgrade) {
    slot.move = upgrade;
    slot.target = game.moveData(upgrade)->target;
  }
  return describeSlot(game, mon, slot);
}

void addUpgrades(Game& game, Mon& mon, const MoveSlot& slot, MenuRow& row) {
  if (const EffectRef zMove =
          mon.permissions.can.zMove ? zMoveForSlot(game, mon, slot.move) : EffectRef{}) {
    row.zMove = describeUpgrade(game, mon, slot, zMove);
  }
  if (mon.permissions.can.dynamax || mon.dynamaxed) {
    row.maxMove = describeUpgrade(game, mon, slot, maxMoveFor(game, mon, slot.move));
  }
}

void buildMenu(Game& game, Mon& mon) {
  if (const EffectRef locked = mon.permissions.lockedMove) {
    game.menus.push_back({mon.id, true, lockedOffer(game, locked)});
    return;
  }
  // A copy, because describing a slot runs scripts.
  const MoveSlots slots = mon.stay.slots;
  if (std::ranges::all_of(slots,
                          [](const MoveSlot& slot) { return slot.disabled || slot.pp == 0; })) {
    game.menus.push_back({mon.id, true, {game.known().struggle, 1, 1, MoveTarget::RandomNormal}});
    return;
  }
  for (const MoveSlot& slot : slots) {
    MenuRow row{mon.id, false, describeSlot(game, mon, slot)};
    addUpgrades(game, mon, slot, row);
    game.menus.push_back(row);
  }
}

bool hasDecision(const Game& game, const Player& player) {
  if (game.round == Request::Kind::Switch && monsLeft(game, player) == 0) {
    return false;
  }
  for (std::size_t index = 0; index < decisionCount(game, player); ++index) {
    if (needsDecision(game, player, index)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void openRound(Game& game, Request::Kind kind) {
  // Players decide from the log, so no line written so far may be edited again.
  game.log.publish();
  game.round = kind;
  game.menus.clear();
  game.chosen.clear();
  for (Player& player : game.players) {
    player.isAsked = hasDecision(game, player);
    player.progress = freshProgress(game, player);
    for (Mon* mon : kind == Request::Kind::Turn ? activeMons(game, player) : MonList()) {
      buildMenu(game, *mon);
    }
  }
}

void closeRound(Game& game) {
  game.round.reset();
  // By player, so that a tie of speed does not depend on who answered first.
  for (Player& player : game.players) {
    player.isAsked = false;
    for (const Action& action : game.chosen) {
      if (action.player == player.index) {
        tryStep(game, [&] { appendAction(game, action); });
      }
    }
  }
  game.chosen.clear();
}

Offer describeSlot(Game& game, Mon& mon, const MoveSlot& slot) {
  // As if it were using the move, so that effects which last only that long show in the request.
  return whileUsingMove(game, mon, [&] {
    const Value target = callUnplaced(game, Event::MoveTargetOverride, slot.move, {&mon});
    return Offer{slot.move,
                 slot.pp,
                 slot.maxPp,
                 tryRead<MoveTarget>(game, target).value_or(slot.target),
                 moveTypeFor(game, mon, nullptr, slot.move),
                 slot.disabled || slot.pp == 0};
  });
}

std::span<const MenuRow> menuOf(const Game& game, const Mon& mon) {
  const auto first = std::ranges::find(game.menus, mon.id, &MenuRow::mon);
  return {first, std::find_if(first, game.menus.end(),
                              [&](const MenuRow& row) { return row.mon != mon.id; })};
}

bool needsDecision(const Game& game, const Player& player, std::size_t index) {
  if (game.round == Request::Kind::Team) {
    return true;
  }
  if (game.round == Request::Kind::LearnMove) {
    return static_cast<bool>(nextWaitingMove(game, game.mon(player.team[index])));
  }
  if (game.round == Request::Kind::Turn) {
    return player.active[index] != MonId::None;
  }
  if (player.lastOccupant[index] == MonId::None) {
    return false;
  }
  const Mon& mon = game.mon(player.lastOccupant[index]);
  return game.round == Request::Kind::Switch ? mon.needsSwitch() : mon.stay.needsSelection;
}

std::size_t decisionCount(const Game& game, const Player& player) {
  if (game.round == Request::Kind::Team) {
    return pickCount(game, player);
  }
  return game.round == Request::Kind::LearnMove
             ? player.team.size()
             : static_cast<std::size_t>(game.format().slotsPerPlayer);
}

std::size_t pickCount(const Game& game, const Player& player) {
  return std::min(player.team.size(),
                  static_cast<std::size_t>(game.format().pickedTeamSize.value_or(INT32_MAX)));
}

}  // namespace fxdb::battle::core
