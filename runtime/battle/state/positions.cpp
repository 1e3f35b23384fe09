#include "runtime/battle/state/positions.h"

#include <cstdlib>

#include "runtime/platform/compiler.h"
#include "runtime/vm/ties.h"

namespace fxdb::battle::core {
namespace {

template <typename Ids>
FXDB_ALWAYS_INLINE inline void addAll(Game& game, const Ids& ids, MonList& list) {
  Mon* mons = game.mons.data();
  FXDB_UNROLL(3)
  for (const MonId id : ids) {
    if (id != MonId::None) {
      list.add(mons + indexOf(id));
    }
  }
}

/// The sides face each other mirrored.
int gap(const Game& game, int position, int other, bool across) {
  return std::abs(position - (across ? game.format().width - 1 - other : other));
}

MonList adjacentOn(Game& game, const Mon& mon, int side) {
  MonList list = activeMons(game, side);
  list.eraseIf([&](const Mon* other) { return other == &mon || !areAdjacent(game, mon, *other); });
  return list;
}

}  // namespace

std::optional<std::uint8_t> positionOf(const Game& game, const Mon& mon) {
  return mon.active ? lastPositionOf(game, mon) : std::nullopt;
}

std::optional<std::uint8_t> lastPositionOf(const Game& game, const Mon& mon) {
  if (!mon.slot) {
    return std::nullopt;
  }
  return (game.owner(mon).position * game.format().slotsPerPlayer) + *mon.slot;
}

Mon* monAtPosition(Game& game, int side, std::int64_t position) {
  const int slots = game.format().slotsPerPlayer;
  for (const Player& player : game.players) {
    if (position >= 0 && player.side == side && player.position == position / slots) {
      return game.findMon(player.active[static_cast<std::size_t>(position % slots)]);
    }
  }
  return nullptr;
}

Mon* monAtLocation(Game& game, const Mon& chooser, std::int64_t location) {
  return location > 0 ? monAtPosition(game, chooser.foeSide(), location - 1)
                      : monAtPosition(game, chooser.side, -(location + 1));
}

int locationOf(const Game& game, const Mon& chooser, const Mon& other) {
  const std::optional<std::uint8_t> position = positionOf(game, other);
  if (!position) {
    abandon(game.nameOf(other) + " is not on the field, so it has no location");
  }
  return other.side == chooser.side ? -(*position + 1) : *position + 1;
}

bool isValidLocation(const Game& game, const Mon& user, MoveTarget kind, std::int64_t location) {
  const std::optional<std::uint8_t> position = positionOf(game, user);
  const int width = game.format().width;
  if (!position || location == 0 || location > width || location < -width) {
    return false;
  }
  const bool isFoe = location > 0;
  const int distance = gap(game, *position, std::abs(static_cast<int>(location)) - 1, isFoe);
  const bool isUser = !isFoe && distance == 0;
  // As in battler, an ally is near only at exactly the reach.
  const bool isNear = isFoe ? distance < game.format().reach : distance == game.format().reach - 1;
  switch (kind) {
    case MoveTarget::Normal:
    case MoveTarget::RandomNormal:
    case MoveTarget::Scripted:
      return isNear;
    case MoveTarget::AdjacentFoe:
      return isNear && isFoe;
    case MoveTarget::AdjacentAlly:
      return isNear && !isFoe;
    case MoveTarget::AdjacentAllyOrUser:
      return (isNear && !isFoe) || isUser;
    case MoveTarget::Any:
      return !isUser;
    case MoveTarget::User:
      return isUser;
    default:
      return false;
  }
}

bool areAdjacent(const Game& game, const Mon& one, const Mon& other) {
  const std::optional<std::uint8_t> first = positionOf(game, one);
  const std::optional<std::uint8_t> second = positionOf(game, other);
  return first && second &&
         gap(game, *first, *second, one.side != other.side) < game.format().reach;
}

MonList activeMons(Game& game) {
  MonList list;
  for (const Player& player : game.players) {
    addAll(game, player.active, list);
  }
  return list;
}

MonList activeMons(Game& game, int side) {
  MonList list;
  for (const Player& player : game.players) {
    if (player.side == side) {
      addAll(game, player.active, list);
    }
  }
  return list;
}

MonList activeMons(Game& game, const Player& player) {
  MonList list;
  addAll(game, player.active, list);
  return list;
}

MonList adjacentAllies(Game& game, const Mon& mon) { return adjacentOn(game, mon, mon.side); }

MonList adjacentFoes(Game& game, const Mon& mon) { return adjacentOn(game, mon, mon.foeSide()); }

MonList lastOccupants(Game& game, const Player& player) {
  MonList list;
  addAll(game, player.lastOccupant, list);
  return list;
}

MonList teamOf(Game& game, const Player& player) {
  MonList list;
  addAll(game, player.team, list);
  return list;
}

MonList teamsOf(Game& game, int side) {
  MonList list;
  for (const Player& player : game.players) {
    if (player.side == side) {
      addAll(game, player.team, list);
    }
  }
  return list;
}

MonList benchOf(Game& game, const Player& player) {
  MonList list = teamOf(game, player);
  list.eraseIf([](const Mon* mon) { return !mon->isOnBench(); });
  return list;
}

bool canSwitch(const Game& game, const Player& player) {
  return std::ranges::any_of(player.team, [&](MonId id) { return game.mon(id).isOnBench(); });
}

int monsLeft(const Game& game, const Player& player) {
  const auto remains = [&](MonId id) { return !game.mon(id).hasExited(); };
  return player.hasLeft ? 0 : static_cast<int>(std::ranges::count_if(player.team, remains));
}

int monsLeft(const Game& game, int side) {
  int count = 0;
  for (const Player& player : game.players) {
    count += player.side == side ? monsLeft(game, player) : 0;
  }
  return count;
}

bool hasMonsLeft(const Game& game, int side) {
  for (const Player& player : game.players) {
    if (player.side != side || player.hasLeft) {
      continue;
    }
    // Whoever is out is the likeliest to be left.
    const auto remains = [&](MonId id) { return id != MonId::None && !game.mon(id).hasExited(); };
    if (remains(player.active[0]) || std::ranges::any_of(player.team, remains)) {
      return true;
    }
  }
  return false;
}

void sortBySpeed(Game& game, MonList& mons, bool thenByAbilityOrder) {
  const auto keyOf = [&](const Mon* mon) {
    return std::pair(-mon->stay.speed, thenByAbilityOrder ? mon->stay.abilityState.order : 0);
  };
  detail::sortWithTies(std::span<Mon*>(mons), game.options().speedTies, keyOf,
                       [&game] { return game.draw(); });
}

MonList activeMonsBySpeed(Game& game) {
  MonList list = activeMons(game);
  sortBySpeed(game, list);
  return list;
}

}  // namespace fxdb::battle::core
