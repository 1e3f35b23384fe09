#include "runtime/battle/rules/mechanics/escape.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

void withdraw(Game& game, Player& player, const char* header) {
  player.hasLeft = true;
  for (Mon* mon : activeMons(game, player)) {
    leaveField(game, *mon, {.withSwitchEvents = false});
  }
  Line(game, header).player(player);
}

/// By stored speeds. It draws even when success is certain.
bool outrunsFoes(Game& game, const Mon& mon) {
  const MonList foes = activeMons(game, mon.foeSide());
  std::uint64_t total = 0;
  for (const Mon* foe : foes) {
    total += foe->stay.speed;
  }
  const std::uint64_t mean = std::max<std::uint64_t>(foes.empty() ? 0 : total / foes.size(), 1);
  const std::uint64_t attempts = game.owner(mon).escapeAttempts;
  return game.chance(Roll::Escape, (std::uint64_t{128} * mon.stay.speed / mean) + (30 * attempts),
                     256);
}

}  // namespace

bool mayEverEscape(const Game& game, const Player& player) {
  if (player.role.kind != Role::Kind::Protagonist) {
    return player.role.kind == Role::Kind::Wild && player.role.canEscape;
  }
  return std::ranges::all_of(game.players, [&](const Player& other) {
    return other.side == player.side ||
           (other.role.kind == Role::Kind::Wild && other.role.escapable);
  });
}

bool canEscape(Game& game, Mon& mon) {
  const bool isFree = !isTrapped(game, mon);
  return truthOf(game, fire(game, Event::CanEscape, {&mon}), isFree);
}

Verdict escape(Game& game, Mon& mon, bool isForced) {
  Player& player = game.owner(mon);
  if (player.hasLeft) {
    return Verdict::Advance;
  }
  // Counted first, so this attempt already improves its own odds.
  ++player.escapeAttempts;
  const bool isAllowed = (isForced && mayEverEscape(game, player)) || canEscape(game, mon);
  // It is the answer `false` that forces.
  isForced = isForced || !allows(game, Event::ForceEscape, {&mon});
  if (!isAllowed ||
      (!isForced && player.role.kind != Role::Kind::Wild && !outrunsFoes(game, mon))) {
    Line(game, "cannotescape").player(player);
    return Verdict::Fail;
  }
  withdraw(game, player, "escaped");
  return Verdict::Advance;
}

void forfeit(Game& game, Player& player) { withdraw(game, player, "forfeited"); }

}  // namespace fxdb::battle::core
