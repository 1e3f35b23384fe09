#include "runtime/battle/rules/mechanics/experience.h"

#include <cmath>
#include <numeric>

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/mechanics/growth_rates.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// n to the power 5/2, with the root rounded down.
std::int64_t weightOf(std::int64_t n) { return n * n * static_cast<std::int64_t>(std::sqrt(n)); }

std::int64_t times(std::int64_t amount, Fraction factor) {
  const Ratio ratio = toRatio(factor);
  return amount * ratio.numerator / ratio.denominator;
}

/// As in battler, only the total is limited, so the earlier stats fill what room is left.
void gainEffort(Game& game, Mon& mon, const Mon& defeated) {
  const auto yield = tableIn<Stats>(game.info(defeated.baseSpecies).fields["ev_yield"]);
  const Stats gains = relay(game, Event::ModifyEvYield, {&mon}, yield);
  for (const Stat stat : kAllStats) {
    const int room = game.format().evLimit - std::accumulate(mon.evs.begin(), mon.evs.end(), 0);
    mon.evs[stat] = clampTo<std::uint16_t>(mon.evs[stat] + std::clamp<int>(room, 0, gains[stat]));
  }
  recomputeStats(game, mon);
}

/// Each step rounds down, so the factors cannot be merged or reordered.
std::int64_t experienceFrom(Game& game, Mon& mon, const Mon& defeated, bool hasFought) {
  const std::int64_t level = defeated.level;
  std::int64_t amount =
      numberIn<std::uint16_t>(game.info(defeated.baseSpecies).fields["base_exp_yield"]) * level / 5;
  amount = hasFought ? amount : amount / 2;
  amount = (amount * weightOf((2 * level) + 10) / weightOf(level + mon.level + 10)) + 1;
  amount = mon.friendship > 220 ? amount * 6 / 5 : amount;
  amount = mon.original.traded ? amount * 3 / 2 : amount;
  amount = relay(game, Event::ModifyExperience, {&mon}, clampTo<std::uint32_t>(amount));
  return times(amount, game.settings->players[mon.player].options.experienceModifier.value_or(
                           Fraction{1, 1}));
}

/// One action for each Mon, however many foes fall at once. They run by player, with the active
/// Mons before the bench.
void queueExperience(Game& game, const Mon& mon, std::uint32_t amount) {
  Action* queued = findIf(game.queue, [&](const Action& action) {
    return action.kind == Action::Kind::Experience && action.mon == mon.id;
  });
  if (queued != nullptr) {
    queued->experience += amount;
    return;
  }
  insertAction(game, {.kind = Action::Kind::Experience,
                      .mon = mon.id,
                      .experience = amount,
                      .priority = mon.player,
                      .subOrder = mon.teamPosition + (mon.active ? 0U : UINT16_MAX)});
}

}  // namespace

void awardExperience(Game& game, Mon& defeated) {
  for (Mon* mon : teamsOf(game, defeated.foeSide())) {
    if (mon->hasExited() || game.owner(*mon).role.kind != Role::Kind::Protagonist) {
      continue;
    }
    const bool hasFought = defeated.stay.foesFought[indexOf(mon->id)];
    const Fraction share =
        hasFought
            ? Fraction{1, 1}
            : game.settings->players[mon->player].options.experienceShare.value_or(Fraction{});
    if (share.numerator == 0) {
      // As in battler, those after it get nothing either.
      return;
    }
    gainEffort(game, *mon, defeated);
    const std::int64_t amount =
        clampTo<std::uint32_t>(experienceFrom(game, *mon, defeated, hasFought));
    queueExperience(game, *mon, clampTo<std::uint32_t>(times(amount, share)));
  }
}

void gainExperience(Game& game, Mon& mon, std::uint64_t amount) {
  if (mon.level == kTopLevel) {
    return;
  }
  Line(game, "exp")
      .mon(&mon)
      .number("exp", clampTo<std::uint32_t>(static_cast<std::int64_t>(amount)));
  mon.experience = clampTo<std::uint32_t>(static_cast<std::int64_t>(mon.experience + amount));
  const std::uint8_t level =
      levelForExperience(game.info(mon.stay.species).species.levelingRate, mon.experience);
  // An active Mon shows each level that it gains. One on the bench jumps to the last.
  const int steps = mon.active ? level - mon.level : std::min(level - mon.level, 1);
  const std::uint8_t goal = mon.active ? 0 : level;
  for (int step = 0; step < steps; ++step) {
    insertAction(game, {.kind = Action::Kind::LevelUp, .mon = mon.id, .level = goal});
  }
}

}  // namespace fxdb::battle::core
