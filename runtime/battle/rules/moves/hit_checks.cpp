#include "runtime/battle/rules/moves/hit_checks.h"

#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/boosts.h"

namespace fxdb::battle::core {
namespace {

/// One check of one target. A failure that is not announced writes no line.
struct Check {
  Verdict stop(const char* header) const {
    if (isAnnounced) {
      Line(use.game, header).mon(&target);
    }
    return Verdict::StopFail;
  }
  Scene scene() const { return use.against(target); }

  const MoveUse& use;
  Mon& target;
  bool isAnnounced;
};

Verdict checkInvulnerability(const Check& check) {
  return allows(check.use.game, Event::Invulnerability, check.scene()) ? Verdict::Advance
                                                                       : check.stop("miss");
}

/// Protection, absorption and reflection are all content, and act here. The move's own TryHit is
/// not asked until accuracy has been rolled.
Verdict checkTryHit(const Check& check) {
  const std::optional<Verdict> forced = check.use.move.forcedTryHit;
  return forced ? *forced : gate(check.use.game, Event::TryHit, check.scene(), check.isAnnounced);
}

Verdict checkTypeImmunity(const Check& check) {
  return isImmuneToMove(check.use, check.target) ? check.stop("immune") : Verdict::Advance;
}

Verdict checkImmunity(const Check& check) {
  Game& game = check.use.game;
  const bool isSpared =
      !truthOf(game, callMove(game, check.use.user, Event::TryImmunity, check.scene()), true) ||
      isImmune(game, check.scene());
  return isSpared ? check.stop("immune") : Verdict::Advance;
}

int stageOf(Game& game, Mon& mon, Boost stat) {
  return relay(game, Event::ModifyBoosts, {&mon}, mon.stay.boosts)[stat];
}

/// The two stages are netted and then applied once, in thirds.
int modifiedAccuracy(const Check& check, int percent) {
  const auto& [game, user, move] = check.use;
  const Value answer = fire(game, Event::ModifyAccuracy, check.scene(), percent);
  const std::optional<std::uint8_t> modified = tryRead<std::uint8_t>(game, answer);
  percent = modified ? *modified : percent;
  int stage = 0;
  if (!move.data.ignoreAccuracy) {
    stage = std::clamp(stageOf(game, user, Boost::Accuracy), -kMaxStage, kMaxStage);
  }
  if (!move.data.ignoreEvasion) {
    stage = std::clamp(stage - stageOf(game, check.target, Boost::Evasion), -kMaxStage, kMaxStage);
  }
  return stage > 0 ? percent * (3 + stage) / 3 : percent * 3 / (3 - stage);
}

bool isExempt(const Check& check) {
  const auto& [game, user, move] = check.use;
  const bool isOnSelf =
      move.data.target == MoveTarget::User && move.data.category == Category::Status;
  // It is the answer `false` that exempts.
  return (isOnSelf && !isSemiInvulnerable(game, check.target)) ||
         !allows(game, Event::AccuracyExempt, check.scene());
}

Verdict checkAccuracy(const Check& check) {
  const auto& [game, user, move] = check.use;
  if (move.hit > 1 && !move.data.multiaccuracy) {
    return Verdict::Advance;
  }
  const bool canMiss = move.data.accuracy.percent.has_value();
  int percent = move.data.accuracy.percent.value_or(0);
  // A one-hit knockout goes by levels, and ignores stages and ModifyAccuracy.
  if (!move.data.isOhko) {
    percent = canMiss ? modifiedAccuracy(check, percent) : percent;
  } else if (!isSemiInvulnerable(game, check.target)) {
    const std::optional<Type> type = move.data.ohkoType;
    if (user.level < check.target.level || (type && hasType(game, check.target, *type))) {
      return check.stop("immune");
    }
    percent += !type || hasType(game, user, *type) ? user.level - check.target.level : 0;
  }
  game.tellLuck(Moment::Rolling, check.scene());
  // AccuracyExempt fires even for a move that cannot miss, and an accuracy of 100 still draws.
  if (isExempt(check) || !canMiss ||
      game.chance(Roll::Hit, static_cast<std::uint64_t>(percent), 100)) {
    return Verdict::Advance;
  }
  const Verdict verdict = check.stop("miss");
  fire(game, Event::AccuracyCheckFailed, check.scene());
  return verdict;
}

bool haveOthersFailed(const HitTargets& targets, const HitTarget& one) {
  return std::ranges::all_of(targets, [&](const HitTarget& other) {
    return &other == &one || isFailure(other.result.verdict());
  });
}

}  // namespace

bool isImmuneToMove(const MoveUse& use, Mon& target) {
  const auto& [game, user, move] = use;
  const Type type = move.data.type;
  const Scene scene = use.against(target);
  const bool isWaivedByDefault = type == Type::None || move.data.category == Category::Status;
  // The move may overrule the default either way. Other effects can only waive the immunity.
  const bool isWaived =
      truthOf(game, callMove(game, user, Event::IgnoreImmunity, scene), isWaivedByDefault) ||
      affirms(game, Event::IgnoreImmunity, scene);
  return !isWaived && isImmuneToType(game, target, type);
}

void runHitChecks(const MoveUse& use, HitTargets& targets) {
  // Each check covers all targets before the next begins, which orders the lines and the draws.
  for (const auto check :
       {checkInvulnerability, checkTryHit, checkTypeImmunity, checkImmunity, checkAccuracy}) {
    for (HitTarget& target : targets) {
      if (!target.result.isLive()) {
        continue;
      }
      // A smart move turns to another target in silence, until none is left.
      const bool isAnnounced = !use.move.data.smartTarget || haveOthersFailed(targets, target);
      if (const Verdict verdict = check({use, *target.mon, isAnnounced}); !advances(verdict)) {
        target.result = verdict;
      }
    }
  }
}

}  // namespace fxdb::battle::core
