#include "runtime/battle/rules/changes/links.h"

#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

constexpr std::size_t kMaxLinks = 1024;

}  // namespace

void link(Game& game, Place one, Place other) {
  const EffectState* second = other.kind == Place::Kind::Move ? nullptr : findState(game, other);
  const EffectState* first = second == nullptr ? nullptr : findState(game, one);
  if (first == nullptr) {
    return;
  }
  const auto addOnce = [&](const Link& added) {
    const auto isSame = [&](const Link& each) {
      return each.from == added.from && each.to == added.to;
    };
    if (std::ranges::none_of(game.links, isSame)) {
      game.links.push_back(added);
    }
  };
  if (game.links.size() >= kMaxLinks) {
    abandonForLength(kMaxLinks);
  }
  // An ability or item neither ends its partners nor is ended by them.
  if (other.kind != Place::Kind::Ability && other.kind != Place::Kind::Item) {
    addOnce({first->order, second->order, other});
    addOnce({second->order, first->order, one});
  }
}

bool isLinked(const Game& game, const EffectState& state) {
  return std::ranges::find(game.links, state.order, &Link::from) != game.links.end();
}

void endPartners(Game& game, std::uint32_t order, const Scene& scene) {
  // The links back go first, or a partner that ends would try to end this effect in turn.
  std::erase_if(game.links, [&](const Link& each) { return each.to == order; });
  // Ending a partner changes the list, so each is searched for afresh.
  while (true) {
    const auto next = std::ranges::find(game.links, order, &Link::from);
    if (next == game.links.end()) {
      return;
    }
    const Place partner = next->place;
    game.links.erase(next);
    if (findState(game, partner) != nullptr) {
      endEffectAt(game, partner, scene.effect, scene.origin);
    }
  }
}

}  // namespace fxdb::battle::core
