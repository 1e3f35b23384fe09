#include "runtime/battle/rules/changes/boosts.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/moving_conditions.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

/// A request for this many stages takes a stat from one limit to the other.
constexpr int kWholeRange = 2 * kMaxStage;

bool isBoostable(const Game& game, const Mon& mon) {
  return mon.isInPlay() && monsLeft(game, mon.side) > 0;
}

std::int8_t stageAfter(const Mon& mon, Boost stat, int change) {
  return static_cast<std::int8_t>(
      std::clamp(mon.stay.boosts[stat] + change, -kMaxStage, kMaxStage));
}

/// The changes that would really occur.
Boosts capped(const Mon& mon, Boosts wanted) {
  for (const Boost stat : kAllBoosts) {
    if (wanted[stat] != 0) {
      wanted[stat] =
          static_cast<std::int8_t>(stageAfter(mon, stat, wanted[stat]) - mon.stay.boosts[stat]);
    }
  }
  return wanted;
}

void logBoost(Game& game, const Scene& scene, Boost stat, int wanted, int change) {
  Line(game, wanted >= 0 ? "boost" : "unboost")
      .mon(scene.target)
      .boost("stat", stat)
      .number("by", static_cast<std::uint8_t>(wanted >= 0 ? change : -change))
      .flag("max", wanted >= kWholeRange)
      .flag("min", wanted <= -kWholeRange)
      .causeUnlessMove(scene);
}

void clampBoosts(Game& game, const Scene& scene, const char* header, int lowest, int highest) {
  if (scene.target->active) {
    for (std::int8_t& stage : scene.target->stay.boosts) {
      stage = static_cast<std::int8_t>(std::clamp<int>(stage, lowest, highest));
    }
    Line(game, header).mon(scene.target).causeUnlessMove(scene);
  }
}

CopiedVolatiles volatilesThatGoWithBoosts(Game& game, const Mon& mon) {
  CopiedVolatiles found;
  for (const Condition& each : game.conditions) {
    if (each.place.isVolatileOf(mon.id) && game.info(each.effect).copyWithBoosts) {
      found.add(each);
    }
  }
  return found;
}

}  // namespace

Verdict boost(Game& game, const Scene& scene, const Boosts& requested, bool isIncidental) {
  Mon& mon = *scene.target;
  if (!isBoostable(game, mon)) {
    return Verdict::Fail;
  }
  if (requested == Boosts{}) {
    return Verdict::Stop;
  }
  // ChangeBoosts rewrites the request, so it precedes the cap. TryBoost may refuse it, and sees
  // only what would really change.
  const Boosts wanted = relay(game, Event::ChangeBoosts, {&mon}, requested);
  const Boosts possible = capped(mon, wanted);
  const Boosts allowed = relay(game, Event::TryBoost, scene, possible);
  bool changedAny = false;
  for (const Boost stat : kAllBoosts) {
    const std::int8_t stage = stageAfter(mon, stat, allowed[stat]);
    const int change = stage - std::exchange(mon.stay.boosts[stat], stage);
    // A stat that is at its limit is logged with a change of 0, even for an incidental boost.
    const bool isNoteworthy = possible[stat] == 0 || (!isIncidental && allowed[stat] != 0);
    if (change != 0 || (wanted[stat] != 0 && isNoteworthy)) {
      logBoost(game, scene, stat, wanted[stat], change);
    }
    changedAny = changedAny || change != 0;
    // As in battler, this fires for all seven stats, and with the change that was asked for.
    fire(game, Event::AfterEachBoost, scene, stat, wanted[stat]);
  }
  fire(game, Event::AfterBoost, scene, allowed);
  if (changedAny) {
    mon.stay.thisTurn.statsRaised |= std::ranges::max(allowed) > 0;
    mon.stay.thisTurn.statsLowered |= std::ranges::min(allowed) < 0;
  }
  return advanceIf(changedAny);
}

bool canBoost(Game& game, Mon& mon, const Boosts& requested) {
  return isBoostable(game, mon) &&
         capped(mon, relay(game, Event::ChangeBoosts, {&mon}, requested)) != Boosts{};
}

void clearBoosts(Game& game, const Scene& scene, bool silent) {
  if (!scene.target->active) {
    return;
  }
  scene.target->stay.boosts = {};
  if (!silent) {
    Line(game, "clearboosts").mon(scene.target).cause(scene);
  }
}

void clearNegativeBoosts(Game& game, const Scene& scene) {
  clampBoosts(game, scene, "clearnegativeboosts", 0, INT8_MAX);
}

void clearPositiveBoosts(Game& game, const Scene& scene) {
  clampBoosts(game, scene, "clearpositiveboosts", INT8_MIN, 0);
}

Verdict invertBoosts(Game& game, const Scene& scene) {
  Boosts& boosts = scene.target->stay.boosts;
  if (boosts == Boosts{}) {
    return Verdict::Fail;
  }
  for (std::int8_t& stage : boosts) {
    stage = static_cast<std::int8_t>(-stage);
  }
  Line(game, "invertboosts").mon(scene.target).cause(scene);
  return Verdict::Advance;
}

void swapBoosts(Game& game, const Scene& scene, std::span<const Boost> named) {
  const Boosts ofTarget = scene.target->stay.boosts;
  const Boosts ofSource = scene.source->stay.boosts;
  for (const Boost stat : named.empty() ? kAllBoosts : named) {
    // As in battler, a stage of 0 is not handed over.
    scene.target->stay.boosts[stat] = ofSource[stat] == 0 ? ofTarget[stat] : ofSource[stat];
    scene.source->stay.boosts[stat] = ofTarget[stat] == 0 ? ofSource[stat] : ofTarget[stat];
  }
  Line(game, "swapboosts").mon(scene.target).boosts("stats", named).cause(scene);
}

Verdict copyBoosts(Game& game, const Scene& scene, Mon& donor, bool silent) {
  if (!donor.active) {
    return Verdict::Fail;
  }
  // Copied first, because removing the target's own volatiles runs scripts that may change them.
  CopiedVolatiles copies = volatilesThatGoWithBoosts(game, donor);
  for (Condition& copy : copies) {
    copy.state = copyState(game, copy.state);
  }
  scene.target->stay.boosts = donor.stay.boosts;
  if (!silent) {
    Line(game, "copyboosts").mon(scene.target).mon(&donor, "source").causeUnlessMove(scene);
  }
  for (const Condition& own : volatilesThatGoWithBoosts(game, *scene.target)) {
    removeCondition(game, scene, own.place);
  }
  installVolatiles(game, scene, copies);
  return Verdict::Advance;
}

}  // namespace fxdb::battle::core
