#include "runtime/battle/rules/mechanics/shifting.h"

#include <cstdlib>

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

void putInSlot(Game& game, Mon& mon, std::uint8_t slot) {
  game.owner(mon).active[slot] = mon.id;
  game.owner(mon).lastOccupant[slot] = mon.id;
  mon.slot = slot;
  mon.effectiveTeamPosition = slot;
}

/// battler takes players to be listed in the order they stand. Once they have changed places, that
/// can drop a player's Mons and shorten the side, and this does the same.
MonList lineUp(Game& game, int side, int& length) {
  MonList mons;
  for (const Player& player : game.players) {
    if (player.side == side) {
      mons.eraseIf([&](const Mon* mon) { return game.owner(*mon).position > player.position; });
      mons.addAll(activeMons(game, player));
      length = (player.position + 1) * game.format().slotsPerPlayer;
    }
  }
  return mons;
}

int placeOf(const Game& game, const Mon* mon) { return positionOf(game, *mon).value_or(0); }

void movePlayer(Game& game, Player& player, int position) {
  Line(game, "swapplayer").player(player).number("position", position);
  for (Player& other : game.players) {
    if (other.side == player.side && other.position == position) {
      other.position = player.position;
    }
  }
  player.position = static_cast<std::uint8_t>(position);
}

void shiftNearest(Game& game, const MonList& mons, int goal) {
  if (mons.empty()) {
    return;
  }
  Mon& mon = *std::ranges::min(mons, {}, [&](const Mon* each) {
    return std::pair(std::abs(placeOf(game, each) - goal), placeOf(game, each));
  });
  const int slots = game.format().slotsPerPlayer;
  if (game.owner(mon).position != goal / slots) {
    movePlayer(game, game.owner(mon), goal / slots);
  }
  swapSlots(game, {&mon, nullptr, game.known().autoShift}, goal % slots, true);
}

}  // namespace

Verdict swapSlots(Game& game, const Scene& scene, std::int64_t slot, bool mayBeEmpty) {
  Mon& mon = *scene.target;
  if (!mon.isInPlay() || slot < 0 || slot >= game.format().slotsPerPlayer || slot == mon.slot) {
    return Verdict::Fail;
  }
  const auto to = static_cast<std::uint8_t>(slot);
  const std::uint8_t from = mon.slot.value_or(0);
  Mon* other = game.findMon(game.owner(mon).active[to]);
  if (other == nullptr && !mayBeEmpty) {
    return Verdict::Fail;
  }
  // Logged first, so that the line names the Mon where it stood.
  Line(game, "swap").mon(&mon).number("position", slot + 1).cause(scene);
  // As in battler, a Mon that moves to an empty slot is the last occupant of both.
  game.owner(mon).active[from] = MonId::None;
  putInSlot(game, mon, to);
  if (other != nullptr) {
    putInSlot(game, *other, from);
    fire(game, Event::Swap, {other, &mon, scene.effect, scene.origin});
  }
  fire(game, Event::Swap, {&mon, other, scene.effect, scene.origin});
  return Verdict::Advance;
}

void shiftIntoReach(Game& game) {
  if (game.format().width == 1) {
    return;
  }
  std::array<int, 2> lengths = {};
  const MonList first = lineUp(game, 0, lengths[0]);
  const MonList second = lineUp(game, 1, lengths[1]);
  const int last = std::ranges::max(lengths) - 1;
  for (const Mon* one : first) {
    for (const Mon* other : second) {
      // The sides face each other, so one is numbered in reverse.
      if (std::abs(placeOf(game, one) - (last - placeOf(game, other))) < game.format().reach) {
        return;
      }
    }
  }
  // Rounded opposite ways, so that the two goals face each other on an even width.
  shiftNearest(game, first, last / 2);
  shiftNearest(game, second, (last + 1) / 2);
}

}  // namespace fxdb::battle::core
