#include "runtime/battle/rules/mechanics/friendship.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/events.h"

namespace fxdb::battle::core {

void increaseFriendship(Game& game, Mon& mon, const FriendshipChange& change) {
  const int gain =
      relay(game, Event::ModifyFriendshipIncrease, {&mon}, change[mon.friendship / 100U]);
  mon.friendship = clampTo<std::uint8_t>(mon.friendship + gain);
}

void decreaseFriendship(Mon& mon, const FriendshipChange& change) {
  mon.friendship = clampTo<std::uint8_t>(mon.friendship - change[mon.friendship / 100U]);
}

int affectionLevel(const Mon& mon) {
  constexpr std::array kThresholds = {1, 50, 100, 150, 255};
  return static_cast<int>(std::ranges::upper_bound(kThresholds, mon.friendship) -
                          kThresholds.begin());
}

}  // namespace fxdb::battle::core
