#include "runtime/battle/rules/mechanics/bag.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/mechanics/catching.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

bool isBall(const Game& game, EffectRef item) {
  return (game.info(item).flags & game.known().ball) != 0;
}

Value callWithInput(Game& game, Event event, EffectRef item, const Scene& scene, EffectRef move) {
  return callStateless(game, event, item, scene,
                       std::array{recordOf(game, ApiType::ItemInput, game.idOf(move))});
}

}  // namespace

Mon* itemTarget(Game& game, Mon& user, EffectRef item, int location) {
  const std::string_view kind = game.info(item).fields["target"].text().value_or("");
  if (kind == "Party") {
    const Player& player = game.owner(user);
    const auto member = static_cast<std::size_t>(-(location + 1));
    return location < 0 && member < player.team.size() ? &game.mon(player.team[member]) : nullptr;
  }
  if (kind == "Foe") {
    // As in battler, this location counts from 0.
    return location > 0 ? monAtPosition(game, user.foeSide(), location) : nullptr;
  }
  if (location != 0) {
    return nullptr;
  }
  const MonList foes = activeMons(game, user.foeSide());
  if (kind == "IsolatedFoe") {
    return foes.size() == 1 ? foes[0] : nullptr;
  }
  return kind == "Active" ? &user : nullptr;
}

std::uint32_t& bagCount(Game& game, const Player& player, Id item) {
  BagEntry* entry = findIf(game.bags, [&](const BagEntry& each) {
    return each.player == player.index && each.item == item;
  });
  return (entry == nullptr ? game.bags.emplace_back(BagEntry{player.index, item}) : *entry).count;
}

bool acceptsItem(Game& game, Mon& target, EffectRef item, EffectRef move) {
  if (target.permissions.refusesItems || (isBall(game, item) && isSemiInvulnerable(game, target))) {
    return false;
  }
  const Scene scene{&target, nullptr, game.known().playerChoice};
  return truthOf(game, callWithInput(game, Event::PlayerTryUseItem, item, scene, move), true);
}

void useBagItem(Game& game, Mon& user, EffectRef item, int location, EffectRef move) {
  const Player& player = game.owner(user);
  // Found again, because the field may have changed since the choice. With no target, the item is
  // not spent.
  Mon* target = itemTarget(game, user, item, location);
  Line(game, "useitem")
      .player(player)
      .name("name", item)
      .mon(target, "target")
      .flag("notarget", target == nullptr);
  if (target == nullptr) {
    Line(game, "fail").player(player).qualified("what", item);
    return;
  }
  if (std::uint32_t& count = bagCount(game, player, game.idOf(item)); count > 0) {
    --count;
  } else if (game.settings->players[player.index].options.hasStrictBag) {
    // As in battler, it is used all the same.
    Line(game, "fail")
        .player(player)
        .qualified("what", item)
        .qualified("from", game.known().unavailable);
  }
  callWithInput(game, Event::PlayerUse, item, {target, nullptr, game.known().playerUsedItem}, move);
  if (isBall(game, item)) {
    throwBall(game, user, *target, item);
  }
}

}  // namespace fxdb::battle::core
