#include "runtime/battle/rules/mechanics/transform.h"

#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/abilities.h"
#include "runtime/battle/rules/changes/boosts.h"
#include "runtime/battle/rules/changes/formes.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/changes/types.h"

namespace fxdb::battle::core {
namespace {

constexpr std::uint8_t kCopiedPp = 5;

bool isItself(const Mon& mon) { return mon.active && !mon.stay.transformed && !mon.stay.illusion; }

}  // namespace

Verdict transformInto(Game& game, const Scene& scene, Mon& model) {
  Mon& mon = *scene.target;
  if (!isItself(mon) || !isItself(model)) {
    return Verdict::Fail;
  }
  // A copy, because the steps below run scripts that could change the model.
  const Stay shape = model.stay;
  mon.stay.transformed = true;
  setSpecies(game, mon, shape.species);
  mon.stay.weight = shape.weight;
  storeTypes(game, mon, shape.types);
  mon.stay.computedStats = shape.computedStats;
  // Stats that a script set on the model are not copied. The Mon's HP does not change.
  mon.stay.stats = shape.computedStats;
  refreshSpeed(game, mon);
  // As in battler, the ability starts before the moves and boosts are copied, and logs first.
  setAbility(game, scene, shape.ability, {.isForced = true, .silent = true});
  mon.stay.slots.clear();
  for (const MoveSlot& slot : shape.slots) {
    const std::uint8_t pp = std::min(slot.maxPp, kCopiedPp);
    mon.stay.slots.add(
        {.move = slot.move, .pp = pp, .maxPp = pp, .target = slot.target, .simulated = true});
  }
  mon.stay.timesAttacked = shape.timesAttacked;
  Line(game, "transform")
      .mon(&mon)
      .mon(&model, "into")
      .name("species", mon.stay.species)
      .causeUnlessMove(scene);
  return copyBoosts(game, scene, model, true);
}

Verdict setIllusion(Mon& mon, const Mon& model) {
  if (&mon == &model || mon.stay.illusion) {
    return Verdict::Fail;
  }
  mon.stay.illusion = appearanceOf(model);
  return Verdict::Advance;
}

Verdict endIllusion(Game& game, Mon& mon) {
  if (!mon.stay.illusion) {
    return Verdict::Fail;
  }
  mon.stay.illusion.reset();
  Line(game, "replace").details(mon).secret(!mon.active);
  return Verdict::Advance;
}

}  // namespace fxdb::battle::core
