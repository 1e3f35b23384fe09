#include "runtime/battle/rules/changes/stats.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/changes/boosts.h"

namespace fxdb::battle::core {
namespace {

/// A tenth either way, with the result rounded down.
int withNature(int value, Nature nature, Boost stat) {
  if (raisedBy(nature) == loweredBy(nature)) {
    return value;
  }
  if (raisedBy(nature) == stat) {
    return value + (value / 10);
  }
  return loweredBy(nature) == stat ? value - ((value + 9) / 10) : value;
}

int withStage(int value, int stage) {
  stage = std::clamp(stage, -kMaxStage, kMaxStage);
  return stage >= 0 ? value * (2 + stage) / 2 : value * 2 / (2 - stage);
}

int stageFor(Game& game, Mon& owner, Boost boost, const StatReading& reading) {
  const std::int8_t stage = reading.stage.value_or(owner.stay.boosts[boost]);
  Mon* wielder = reading.wielder == nullptr ? &owner : reading.wielder;
  const Scene scene{wielder, reading.opponent, reading.move};
  // Stats are read many times a turn, so the table is copied only for a listener.
  if (!mayBeHeard(game, Event::ModifyBoosts, scene)) {
    return stage;
  }
  Boosts boosts = owner.stay.boosts;
  boosts[boost] = stage;
  return relay(game, Event::ModifyBoosts, scene, boosts)[boost];
}

}  // namespace

Stats computeStats(const Game& game, const Mon& mon, EffectRef species) {
  const SpeciesData& data = game.info(species).species;
  Stats stats = {};
  for (const Stat stat : kAllStats) {
    const int core = ((2 * data.baseStats[stat]) + mon.original.ivs[stat] + (mon.evs[stat] / 4)) *
                     mon.level / 100;
    stats[stat] = clampTo<std::uint16_t>(
        stat == Stat::Hp ? core + mon.level + 10
                         : withNature(core + 5, mon.original.nature, boostOf(stat)));
  }
  stats[Stat::Hp] = data.fixedHp.value_or(stats[Stat::Hp]);
  return stats;
}

void recomputeStats(Game& game, Mon& mon) {
  Stay& stay = mon.stay;
  const Stats computed = computeStats(game, mon, stay.species);
  for (const Stat stat : kAllStats) {
    // A stat that differs from the formula's last result is one that a script has set.
    if (stay.stats[stat] == stay.computedStats[stat]) {
      stay.stats[stat] = computed[stat];
    }
  }
  stay.computedStats = computed;
  refreshSpeed(game, mon);
}

int readStat(Game& game, Mon& owner, Stat stat, const StatReading& reading) {
  static constexpr std::array kModifiers = {Event::ModifyAtk, Event::ModifyDef, Event::ModifySpA,
                                            Event::ModifySpD, Event::ModifySpe};
  if (stat == Stat::Hp) {
    abandon("HP is not a stat that can be boosted or attacked with");
  }
  // Each step rounds down, so the order counts: the stat, its stage, and then the modifiers.
  std::uint16_t value = owner.stay.stats[stat];
  if (reading.withModifiers) {
    value = relay(game, Event::CalculateStat, {&owner}, value, stat);
  }
  if (reading.withBoosts) {
    value = clampTo<std::uint16_t>(withStage(value, stageFor(game, owner, boostOf(stat), reading)));
  }
  if (reading.withModifiers) {
    value = relay(game, kModifiers[indexOf(boostOf(stat))],
                  {&owner, reading.opponent, reading.move}, value);
  }
  return value;
}

Stat bestStat(Game& game, Mon& mon, const StatReading& reading) {
  Stat best = Stat::Atk;
  int highest = -1;
  for (const Stat stat : kBattleStats) {
    if (const int value = readStat(game, mon, stat, reading); value > highest) {
      best = stat;
      highest = value;
    }
  }
  return best;
}

std::uint16_t actionSpeed(Game& game, Mon& mon) {
  const auto speed = static_cast<std::uint16_t>(readStat(game, mon, Stat::Spe));
  return relay(game, Event::ModifyActionSpeed, {&mon}, speed);
}

void refreshSpeed(Game& game, Mon& mon) { mon.stay.speed = actionSpeed(game, mon); }

}  // namespace fxdb::battle::core
