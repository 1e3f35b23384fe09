#include "runtime/battle/rules/moves/hits.h"

#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/moves/hit_checks.h"
#include "runtime/battle/rules/moves/hit_effects.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/moves/recoil.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

bool isLive(const HitTarget& target) { return target.result.isLive(); }

int drawHitCount(Game& game, HitCount count) {
  if (!count.isRange || count.max <= count.min) {
    return count.min;
  }
  if (count.min == 2 && count.max == 5) {
    constexpr std::array kWeighted = {2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5};
    return kWeighted[game.drawBelow(kWeighted.size())];
  }
  // As in battler, the upper end of any other range never comes up.
  return count.min +
         static_cast<int>(game.drawBelow(static_cast<std::uint64_t>(count.max - count.min)));
}

/// All the hits of a move that is aimed at Mons.
class HitLoop {
 public:
  HitLoop(const MoveUse& use, const MonList& targets)
      : use_(use), game_(use.game), user_(use.user), move_(use.move) {
    move_.totalDamage = 0;
    for (Mon* target : targets) {
      latest_.add({target});
      TargetRecord* record = move_.findTarget(target->id);
      (record == nullptr ? move_.targets.add({target->id, 0, 0}) : *record).originalHp = target->hp;
    }
  }

  Verdict run() {
    // Drawn before accuracy, so a move that misses has still taken this draw.
    const int hits = drawHitCount(game_, move_.data.multihit.value_or(HitCount{}));
    for (int number = 1; number <= hits && mayGoOn(); ++number) {
      move_.beginHit(static_cast<std::uint8_t>(number));
      if (!hit()) {
        // Afterwards `hit` is the number of hits that counted, for the log and for scripts.
        --move_.hit;
        break;
      }
      // Between hits, so that a berry or the like can act before the next one.
      fireOnEachActiveMon(game_, Event::Update, game_.known().update);
      if (!user_.isInPlay()) {
        break;
      }
    }
    close();
    // As in battler, only the latest hit decides: a move that lands and then misses has failed.
    return verdictOf(latest_);
  }

 private:
  /// As in battler, a target whose substitute was struck is not live, and takes no more hits.
  bool mayGoOn() const {
    return std::ranges::any_of(latest_, isLive) &&
           std::ranges::any_of(latest_, [](const HitTarget& each) { return each.mon->hp > 0; });
  }

  HitTargets chooseRecipients() {
    HitTargets recipients;
    for (const HitTarget& target : latest_) {
      if (isLive(target)) {
        recipients.add({target.mon});
      }
    }
    if (!move_.data.smartTarget || recipients.empty()) {
      return recipients;
    }
    const HitTarget only = recipients[(move_.hit - 1U) % recipients.size()];
    // A smart move takes its live targets in turn, so its line can name one only now.
    Line::edit(game_, move_.line).mon(only.mon, "target");
    return {only};
  }

  /// False if the hit does not count.
  bool hit() {
    if (move_.hit > 1) {
      logMove(game_, user_, move_, namesFirstTarget(move_.data.target) ? latest_[0].mon : nullptr,
              true);
    }
    runHitChecks(use_, latest_);
    HitTargets recipients = chooseRecipients();
    if (recipients.empty()) {
      return false;
    }
    reportResult(game_, user_, move_, applyHit(use_, recipients));
    MonList struck;
    for (const HitTarget& recipient : recipients) {
      resultOf(latest_, recipient) = recipient.result;
      if (recipient.result.isStruck()) {
        struck.add(recipient.mon);
        game_.tellLuck(Moment::Struck, use_.against(*recipient.mon));
      }
    }
    if (std::ranges::all_of(
            recipients, [](const HitTarget& each) { return isFailure(each.result.verdict()); })) {
      return false;
    }
    if (move_.spreadHit && !struck.empty()) {
      Line::edit(game_, move_.line).spread(struck).remove("target");
    }
    std::ranges::for_each(recipients, [this](const HitTarget& recipient) { record(recipient); });
    return true;
  }

  static HitResult& resultOf(HitTargets& all, const HitTarget& one) {
    HitTarget* found = std::ranges::find(all, one.mon, &HitTarget::mon);
    return (found == all.end() ? all.add({one.mon}) : *found).result;
  }

  void record(const HitTarget& recipient) {
    const MonId id = recipient.mon->id;
    const int dealt = recipient.result.damage();
    move_.totalDamage = std::min(move_.totalDamage, INT64_MAX - dealt) + dealt;
    move_.record(id);
    move_.findTarget(id)->damage += static_cast<std::uint32_t>(dealt);
    if (dealt > 0 && !move_.damagedTargets.contains(id)) {
      move_.damagedTargets.add(id);
    }
    resultOf(overall_, recipient).merge(recipient.result);
  }

  /// This runs even if every target was missed.
  void close() {
    for (const HitTarget& target : latest_) {
      if (move_.data.isOhko && target.mon->hp == 0) {
        Line(game_, "ohko").mon(target.mon);
      }
    }
    // Before recoil, so that a last knockout wins the battle even if recoil then fells the user.
    settleFaints(game_);
    if (move_.data.multihit && move_.hit > 0) {
      Line(game_, "hitcount").number("hits", move_.hit);
    }
    applyRecoil(use_, move_.totalDamage);
    std::ranges::for_each(overall_, [this](const HitTarget& target) { rememberAttack(target); });
    fireOnEachActiveMon(game_, Event::Update, game_.known().update);
    if (!move_.ignoreAllSecondaryEffects) {
      fireAfterMoveEvents();
    }
  }

  void rememberAttack(const HitTarget& target) {
    Mon& mon = *target.mon;
    if (&mon == &user_ || !target.result.isStruck()) {
      return;
    }
    ++mon.timesAttacked;
    ++mon.stay.timesAttacked;
    const Attack attack{mon.id, user_.id, lastPositionOf(game_, user_).value_or(0), game_.turn,
                        static_cast<std::uint32_t>(target.result.damage())};
    // Only the latest attack of each sort is kept, so the list cannot grow with the battle.
    std::erase_if(game_.attacks, [&](const Attack& old) {
      return old.target == mon.id && old.source == user_.id &&
             (old.damage > 0) == (attack.damage > 0);
    });
    game_.attacks.push_back(attack);
  }

  void fireAfterMoveEvents() {
    for (const HitTarget& target : latest_) {
      if (isLive(target)) {
        use_.tellOwnThenAll(Event::AfterMoveSecondaryEffects, use_.against(*target.mon));
      }
    }
    // Unlike the event above, this one is also for targets that were missed.
    for (const HitTarget& target : latest_) {
      const TargetRecord record = *move_.findTarget(target.mon->id);
      use_.tellOwnThenAll(Event::AfterMoveSecondaryEffectsDamage, use_.against(*target.mon),
                          record.damage, record.originalHp);
    }
  }

  const MoveUse& use_;
  Game& game_;
  Mon& user_;
  ActiveMove& move_;
  /// After the latest hit; and over all hits, for those that one has reached.
  HitTargets latest_;
  HitTargets overall_;
};

}  // namespace

Verdict hitMons(const MoveUse& use, const MonList& targets) { return HitLoop(use, targets).run(); }

Verdict hitSideOrField(const MoveUse& use, const MonList& targets) {
  const auto& [game, user, move] = use;
  const MoveTarget kind = move.data.target;
  const Scene scene = use.against(user);
  const Verdict verdict =
      kind == MoveTarget::Field
          ? gate(game, Event::TryHitField, scene.wide())
          : gate(game, Event::TryHitSide,
                 scene.wide(kind == MoveTarget::FoeSide ? user.foeSide() : user.side));
  if (!advances(verdict) || targets.empty()) {
    return advances(verdict) ? Verdict::Fail : verdict;
  }
  // The first Mon stands in for its side or the field.
  HitTargets standIn = {{targets[0]}};
  return applyHit(use, standIn);
}

}  // namespace fxdb::battle::core
