#include "runtime/battle/rules/changes/moving_conditions.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {

void installVolatiles(Game& game, const Scene& scene, const CopiedVolatiles& copies) {
  for (Condition copy : copies) {
    copy.place = scene.target->place(Place::Kind::Volatile, copy.place.id);
    copy.state.target = scene.target->id;
    eraseCondition(game, copy.place);
    game.conditions.push_back(copy);
    game.effectsChanged();
    if (!truthOf(game, callPlaced(game, Event::CopyVolatile, copy.effect, copy.place, scene),
                 true)) {
      eraseCondition(game, copy.place);
    }
  }
}

Verdict swapSideConditions(Game& game, const Scene& scene, int otherSide, std::span<const Id> ids) {
  const int side = scene.side.value_or(0);
  const auto isTaken = [&](const Condition& each) {
    return each.place.kind == Place::Kind::Side &&
           (each.place.owner == side || each.place.owner == otherSide) &&
           std::ranges::find(ids, each.place.id) != ids.end();
  };
  std::vector<Condition> taken;
  std::ranges::copy_if(game.conditions, std::back_inserter(taken), isTaken);
  if (taken.empty()) {
    return Verdict::Fail;
  }
  std::erase_if(game.conditions, isTaken);
  // The order of battler's log: this side's first, and by id within a side.
  std::ranges::sort(taken, {}, [&](const Condition& each) {
    return std::pair(each.place.owner != side, game.dex->text(each.place.id));
  });
  Line(game, "swapsideconditions").number("side", side).number("with", otherSide).cause(scene);
  for (Condition& each : taken) {
    const int from = each.place.owner;
    each.place = Place::ofSide(from == side ? otherSide : side, each.place.id);
    game.conditions.push_back(each);
    Line(game, "swapsidecondition")
        .number("side", each.place.owner)
        .name("condition", each.effect)
        .number("source", from)
        .cause(scene);
  }
  return Verdict::Advance;
}

}  // namespace fxdb::battle::core
