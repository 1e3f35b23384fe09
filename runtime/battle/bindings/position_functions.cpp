#include "runtime/battle/bindings/table.h"
#include "runtime/battle/rules/mechanics/shifting.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

MonList sorted(Game& game, MonList mons, bool thenByAbilityOrder) {
  sortBySpeed(game, mons, thenByAbilityOrder);
  return mons;
}

MonList allLastOccupants(Game& game) {
  MonList mons;
  for (const Player& player : game.players) {
    mons.addAll(lastOccupants(game, player));
  }
  return mons;
}

Mon* atLocation(HostCall& s) {
  const auto location = s.get<std::int64_t>(1);
  if (location == 0) {
    abandon("0 is not a location");
  }
  return monAtLocation(s.game, s.mon(), location);
}

bool isValidTarget(HostCall& s) {
  const Mon& user = s.mon();
  return isValidLocation(s.game, user, s.get<MoveTarget>(2),
                         locationOf(s.game, user, *s.get<Mon*>(1)));
}

}  // namespace

void bindPositionFunctions(BindingTable& table) {
  table.function("all_active_mons", [](HostCall& s) { return activeMons(s.game); });
  table.function("all_active_mons_in_speed_order",
                 [](HostCall& s) { return activeMonsBySpeed(s.game); });
  table.function("all_active_mons_in_speed_order_and_ability_effect_order",
                 [](HostCall& s) { return sorted(s.game, activeMons(s.game), true); });
  table.function("speed_sort_mons",
                 [](HostCall& s) { return sorted(s.game, s.get<MonList>(0), false); });
  table.function("all_active_or_exited_mons", [](HostCall& s) { return allLastOccupants(s.game); });
  table.function("all_active_mons_on_side",
                 [](HostCall& s) { return activeMons(s.game, s.side()); });
  table.function("all_mons_on_side", [](HostCall& s) { return teamsOf(s.game, s.side()); });
  table.function("all_mons_in_party", [](HostCall& s) { return s.get<Player*>(0)->team; });
  table.function("allies_and_self", [](HostCall& s) { return activeMons(s.game, s.mon().side); });
  table.function("all_foes", [](HostCall& s) { return activeMons(s.game, s.mon().foeSide()); });
  table.function("adjacent_allies", [](HostCall& s) { return adjacentAllies(s.game, s.mon()); });
  table.function("adjacent_foes", [](HostCall& s) { return adjacentFoes(s.game, s.mon()); });
  table.function("is_ally", [](HostCall& s) { return s.mon().side == s.get<Mon*>(1)->side; });
  table.function("is_adjacent",
                 [](HostCall& s) { return areAdjacent(s.game, s.mon(), *s.get<Mon*>(1)); });
  table.function("mon_in_position", [](HostCall& s) {
    return monAtPosition(s.game, s.side(), s.get<std::int64_t>(1));
  });
  table.function("target_location_of_mon",
                 [](HostCall& s) { return locationOf(s.game, s.mon(), *s.get<Mon*>(1)); });
  table.function("mon_at_target_location", [](HostCall& s) { return atLocation(s); });
  table.function("valid_target", [](HostCall& s) { return isValidTarget(s); });
  table.function("random_target", [](HostCall& s) {
    return randomTarget(s.game, s.mon(), s.optional<MoveTarget>(1).value_or(MoveTarget::Normal));
  });
  table.function("swap_position", [](HostCall& s) {
    return swapSlots(s.game, s.onMon(), s.get<std::int64_t>(1), false);
  });
}

}  // namespace fxdb::battle::core
