// Every step of the formula rounds, so moving one changes the result. Burns, screens, weather and
// items have no rule here: content applies them through the events.

#include "runtime/battle/rules/moves/damage.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/boosts.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/moves/hit_checks.h"

namespace fxdb::battle::core {
namespace {

/// Damage has 32 bits between the steps of the formula.
std::uint32_t narrow(std::uint64_t amount) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(amount, UINT32_MAX));
}

/// In 4096ths, as the games do. An exact half rounds down.
std::uint32_t scale(std::uint32_t amount, Fraction factor) {
  const std::uint64_t parts =
      narrow(static_cast<std::uint64_t>(factor.numerator * 4096 / factor.denominator));
  return narrow(((amount * parts) + 2047) / 4096);
}

/// An answer that is negative or too large to scale by is ignored.
Fraction relayFraction(Game& game, Event event, const Scene& scene, Fraction value) {
  const Fraction result = relay(game, event, scene, value);
  const bool fits = std::in_range<std::uint32_t>(result.numerator) &&
                    std::in_range<std::uint32_t>(result.denominator);
  return fits ? result : value;
}

/// The fixed modes take no draw. A roll of 0 is the highest damage.
std::uint32_t randomize(Game& game, std::uint32_t amount) {
  constexpr std::uint32_t kRolls = 16;
  const DamageRoll mode = game.options().damageRoll;
  const std::uint32_t fixed = mode == DamageRoll::Max ? 0 : kRolls - 1;
  const std::uint64_t percent =
      100 - (mode == DamageRoll::Random ? game.drawBelow(kRolls, Roll::Damage) : fixed);
  return narrow(amount * percent / 100);
}

/// As in battler, the result wraps at 16 bits before the minimum of 1 applies.
int finish(std::uint32_t amount) { return std::max<int>(static_cast<std::uint16_t>(amount), 1); }

bool rollCritical(const MoveUse& use, Mon& target) {
  const auto& [game, user, move] = use;
  constexpr std::array<std::int64_t, 4> kOdds = {24, 8, 2, 1};
  const Scene scene = use.byUser(&target);
  const std::size_t ratio = relay(game, Event::ModifyCritRatio, scene, move.data.critRatio);
  Fraction chance;
  if (ratio > 0) {
    chance = relayFraction(game, Event::ModifyCritChance, scene,
                           {1, kOdds[std::min(ratio, kOdds.size()) - 1]});
  }
  // A sure critical hit has fired the events above but takes no draw. Odds of 1 in 1 do take one.
  if (move.data.willCrit || chance.numerator == 0) {
    return move.data.willCrit;
  }
  return game.chance(
      Roll::Crit, 1,
      static_cast<std::uint64_t>(std::max<std::int64_t>(chance.denominator / chance.numerator, 1)));
}

bool decideCritical(const MoveUse& use, Mon& target) {
  const bool rolled = rollCritical(use, target);
  // Recorded first, so that a listener that may cancel the critical hit can see it.
  use.move.record(target.id).critical = rolled;
  const bool stands = rolled && allows(use.game, Event::CriticalHit, use.against(target));
  return use.move.record(target.id).critical = stands;
}

std::int8_t stageIn(const Mon& mon, Stat stat) {
  return stat == Stat::Hp ? std::int8_t{0} : mon.stay.boosts[boostOf(stat)];
}

std::uint32_t rawDamage(const MoveUse& use, Mon& target, std::uint32_t power, bool isCritical) {
  const auto& [game, user, move] = use;
  const MoveData& data = move.data;
  const bool isPhysical = data.category == Category::Physical;
  const Stat offense = data.offensiveStat.value_or(isPhysical ? Stat::Atk : Stat::SpA);
  const Stat defense = data.defensiveStat.value_or(isPhysical ? Stat::Def : Stat::SpD);
  Mon& attacker = data.usesTargetOffense ? target : user;
  Mon& defender = data.usesUserDefense ? user : target;
  // Both stages are taken before any event runs. A borrowed stat still counts as the wielder's for
  // ModifyBoosts.
  StatReading attacking{.stage = stageIn(attacker, offense),
                        .wielder = &user,
                        .opponent = &target,
                        .move = move.self};
  StatReading defending{.stage = stageIn(defender, defense),
                        .wielder = &target,
                        .opponent = &user,
                        .move = move.self};
  if (data.ignoreOffensive || (isCritical && attacking.stage < 0)) {
    attacking.stage = 0;
  }
  if (data.ignoreDefensive || (isCritical && defending.stage > 0)) {
    defending.stage = 0;
  }
  const auto attack = static_cast<std::uint32_t>(readStat(game, attacker, offense, attacking));
  const auto guard = static_cast<std::uint32_t>(readStat(game, defender, defense, defending));
  return narrow(baseDamage(user.level, power, attack, guard) + 2);
}

/// A Mon keeps the bonus for its own types while others are forced on it, as by Tera.
bool hasStab(const MoveUse& use) {
  const auto& [game, user, move] = use;
  const Type type = move.data.type;
  return move.data.forceStab || (type != Type::None && (hasType(game, user, type) ||
                                                        ownTypes(game, user, true).contains(type)));
}

std::uint32_t applyEffectiveness(const MoveUse& use, Mon& target, std::uint32_t amount) {
  const int steps =
      std::clamp(typeEffectiveness(use.game, use.against(target)), -kMaxStage, kMaxStage);
  use.move.record(target.id).typeModifier = static_cast<std::int8_t>(steps);
  if (steps != 0) {
    Line(use.game, steps > 0 ? "supereffective" : "resisted").mon(&target);
  }
  return steps >= 0 ? narrow(std::uint64_t{amount} << steps) : amount >> -steps;
}

int damageFromPower(const MoveUse& use, Mon& target, std::uint32_t power) {
  const auto& [game, user, move] = use;
  const Scene scene = use.byUser(&target);
  game.tellLuck(Moment::Rolling, use.against(target));
  // Per target, the draw for a critical hit comes before the one for the damage roll.
  const bool isCritical = decideCritical(use, target);
  std::uint32_t amount = rawDamage(use, target, power, isCritical);
  amount = move.spreadHit ? scale(amount, {3, 4}) : amount;
  amount = relay(game, Event::WeatherModifyDamage, scene, amount);
  amount = randomize(game, isCritical ? scale(amount, {3, 2}) : amount);
  if (hasStab(use)) {
    amount = scale(amount, relayFraction(game, Event::ModifyStab, scene, {3, 2}));
  }
  amount = applyEffectiveness(use, target, amount);
  // Logged this late so that it follows the line about effectiveness.
  if (isCritical) {
    Line(game, "crit").mon(&target);
  }
  return finish(relay(game, Event::ModifyDamage, scene, amount));
}

std::int8_t effectivenessAgainst(Game& game, const Scene& scene, Type attacker, Type defender,
                                 std::size_t index) {
  const Matchup matchup = game.dex->matchup(attacker, defender);
  // Immunity is a separate check. If it was waived, the type counts as neutral.
  auto steps = static_cast<std::int8_t>(matchup == Matchup::Immune ? Matchup::Neutral : matchup);
  if (scene.effect.isActiveMove()) {
    // The move's own callback has its user as the source, whoever is asking.
    Scene byMove = scene;
    byMove.source = &game.mon(game.move(scene.effect).user);
    const Value own =
        callMove(game, *byMove.source, Event::Effectiveness, byMove, steps, defender, index);
    steps = tryRead<std::int8_t>(game, own).value_or(steps);
  }
  const Value answer = fire(game, Event::Effectiveness, scene, steps, defender, index);
  // As in battler, an unusable answer counts as 0 here, and not as no answer.
  return answer.isUndefined() ? steps : tryRead<std::int8_t>(game, answer).value_or(0);
}

}  // namespace

std::uint64_t baseDamage(std::uint32_t level, std::uint32_t power, std::uint32_t attack,
                         std::uint32_t defense) {
  const std::uint64_t force = narrow(((2 * std::uint64_t{level} / 5) + 2) * power);
  return force * attack / std::max(defense, 1U) / 50;
}

std::optional<int> calculateDamage(const MoveUse& use, Mon& target) {
  const auto& [game, user, move] = use;
  // The hit checks have asked already, but scripts also call this on its own.
  if (isImmuneToMove(use, target)) {
    return std::nullopt;
  }
  // The next three ways out take no draw and no modifier.
  if (move.data.isOhko) {
    return target.maxHp;
  }
  const Scene scene = use.against(target);
  if (const auto own =
          tryRead<std::uint16_t>(game, callMove(game, user, Event::MoveDamage, scene))) {
    return *own;
  }
  if (move.data.fixedDamage) {
    return *move.data.fixedDamage;
  }
  const auto ownPower =
      tryRead<std::uint32_t>(game, callMove(game, user, Event::MoveBasePower, scene));
  // Status moves come this far too. A power of 0 is what spares them, so BasePower can give them
  // one.
  const std::uint32_t power =
      relay(game, Event::BasePower, scene, ownPower.value_or(move.data.basePower));
  return power == 0 ? 0 : damageFromPower(use, target, power);
}

int calculateConfusionDamage(Game& game, Mon& mon, std::uint32_t power) {
  const auto attack = static_cast<std::uint32_t>(readStat(game, mon, Stat::Atk));
  const auto defense = static_cast<std::uint32_t>(readStat(game, mon, Stat::Def));
  return finish(randomize(game, narrow(baseDamage(mon.level, power, attack, defense) + 2)));
}

int typeEffectiveness(Game& game, const Scene& scene) {
  const MoveData* move = game.moveData(scene.effect);
  const Type type = move == nullptr ? Type::None : move->type;
  if (type == Type::None) {
    return 0;
  }
  std::int8_t total = relay(game, Event::ForceEffectiveness, scene, std::int8_t{0});
  const TypeList defenders = total == 0 ? effectiveTypes(game, *scene.target) : TypeList();
  for (std::size_t index = 0; index < defenders.size(); ++index) {
    total = clampTo<std::int8_t>(total +
                                 effectivenessAgainst(game, scene, type, defenders[index], index));
  }
  return relay(game, Event::ModifyEffectiveness, scene, total);
}

}  // namespace fxdb::battle::core
