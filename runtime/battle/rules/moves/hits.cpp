#include "runtime/battle/rules/moves/hits.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

bool isLive(const Victim& victim) { return victim.standing.isLive(); }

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
class Barrage {
 public:
  Barrage(const MoveUse& use, const MonList& targets)
      : attempt_(use), game_(use.game), user_(use.user), move_(use.move) {
    move_.totalDamage = 0;
    for (Mon* target : targets) {
      latest_.add({target});
      TargetRecord* record = move_.findTarget(target->id);
      (record == nullptr ? move_.targets.add({target->id, 0, 0}) : *record).originalHp = target->hp;
    }
  }

  Verdict run() {
    const int hits = drawHitCount(game_, move_.data.multihit.value_or(HitCount{}));
    for (int number = 1; number <= hits && mayGoOn(); ++number) {
      move_.beginHit(static_cast<std::uint8_t>(number));
      if (!hit()) {
        --move_.hit;
        break;
      }
      sweep(game_, Event::Update, game_.known().update);
      if (!user_.isInPlay()) {
        break;
      }
    }
    close();
    return verdictOf(latest_);
  }

 private:
  bool mayGoOn() const {
    return std::ranges::any_of(latest_, isLive) &&
           std::ranges::any_of(latest_, [](const Victim& each) { return each.mon->hp > 0; });
  }

  Victims chooseRecipients() {
    Victims recipients;
    for (const Victim& victim : latest_) {
      if (isLive(victim)) {
        recipients.add({victim.mon});
      }
    }
    if (!move_.data.smartTarget || recipients.empty()) {
      return recipients;
    }
    const Victim only = recipients[(move_.hit - 1U) % recipients.size()];
    Line::edit(game_, move_.line).mon(only.mon, "target");
    return {only};
  }

  /// False if the hit does not count.
  bool hit() {
    if (move_.hit > 1) {
      logMove(game_, move_, namesFirstTarget(move_.data.target) ? latest_[0].mon : nullptr, true);
    }
    screen(attempt_, latest_);
    Victims recipients = chooseRecipients();
    if (recipients.empty()) {
      return false;
    }
    reportResult(game_, user_, move_, deliverHit(attempt_, recipients));
    MonList struck;
    for (const Victim& recipient : recipients) {
      standingOf(latest_, recipient) = recipient.standing;
      if (recipient.standing.isStruck()) {
        struck.add(recipient.mon);
      }
    }
    if (std::ranges::all_of(
            recipients, [](const Victim& each) { return isFailure(each.standing.verdict()); })) {
      return false;
    }
    if (move_.spreadHit && !struck.empty()) {
      Line::edit(game_, move_.line).spread(struck).remove("target");
    }
    std::ranges::for_each(recipients, [this](const Victim& recipient) { record(recipient); });
    return true;
  }

  static Standing& standingOf(Victims& all, const Victim& one) {
    Victim* found = std::ranges::find(all, one.mon, &Victim::mon);
    return (found == all.end() ? all.add({one.mon}) : *found).standing;
  }

  void record(const Victim& recipient) {
    const MonId id = recipient.mon->id;
    const int dealt = recipient.standing.damage();
    move_.totalDamage = std::min(move_.totalDamage, INT64_MAX - dealt) + dealt;
    move_.record(id);
    move_.findTarget(id)->damage += static_cast<std::uint32_t>(dealt);
    if (dealt > 0 && !move_.damagedTargets.contains(id)) {
      move_.damagedTargets.add(id);
    }
    standingOf(overall_, recipient).merge(recipient.standing);
  }

  void close() {
    for (const Victim& victim : latest_) {
      if (move_.data.isOhko && victim.mon->hp == 0) {
        Line(game_, "ohko").mon(victim.mon);
      }
    }
    settleFaints(game_);
    if (move_.data.multihit && move_.hit > 0) {
      Line(game_, "hitcount").number("hits", move_.hit);
    }
    applyRecoil(attempt_, move_.totalDamage);
    std::ranges::for_each(overall_, [this](const Victim& victim) { rememberAttack(victim); });
    sweep(game_, Event::Update, game_.known().update);
    if (!move_.ignoreAllSecondaryEffects) {
      fireAftermath();
    }
  }

  void rememberAttack(const Victim& victim) {
    Mon& mon = *victim.mon;
    if (&mon == &user_ || !victim.standing.isStruck()) {
      return;
    }
    ++mon.timesAttacked;
    ++mon.stay.timesAttacked;
    const Attack attack{mon.id, user_.id, lastPositionOf(game_, user_).value_or(0), game_.turn,
                        static_cast<std::uint32_t>(victim.standing.damage())};
    std::erase_if(game_.attacks, [&](const Attack& old) {
      return old.target == mon.id && old.source == user_.id &&
             (old.damage > 0) == (attack.damage > 0);
    });
    game_.attacks.push_back(attack);
  }

  void fireAftermath() {
    for (const Victim& victim : latest_) {
      if (isLive(victim)) {
        attempt_.tellOwnThenAll(Event::AfterMoveSecondaryEffects, attempt_.against(*victim.mon));
      }
    }
    for (const Victim& victim : latest_) {
      const TargetRecord record = *move_.findTarget(victim.mon->id);
      attempt_.tellOwnThenAll(Event::AfterMoveSecondaryEffectsDamage, attempt_.against(*victim.mon),
                              record.damage, record.originalHp);
    }
  }

  const MoveUse& attempt_;
  Game& game_;
  Mon& user_;
  ActiveMove& move_;
  /// After the latest hit; and over all hits, for those that one has reached.
  Victims latest_;
  Victims overall_;
};

}  // namespace

void Standing::merge(const Standing& later) {
  if (later.takesDamage()) {
    *this = damaged(damage_ + later.damage_);
  } else if (kind_ == Kind::Result && later.kind_ == Kind::Result) {
    verdict_ = core::merge(verdict_, later.verdict_);
  } else if (!later.isBlank() && !takesDamage() && (kind_ != Kind::Result || !isStruck())) {
    *this = later;
  }
}

Verdict verdictOf(const Victims& victims) {
  Standing all;
  for (const Victim& victim : victims) {
    all.merge(victim.standing);
  }
  return all.verdict();
}

Verdict hitMons(const MoveUse& use, const MonList& targets) { return Barrage(use, targets).run(); }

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
  Victims standIn = {{targets[0]}};
  return deliverHit(use, standIn);
}

int applyRecoil(const MoveUse& use, std::int64_t damageDealt) {
  const auto& [game, user, move] = use;
  if (!move.data.recoil) {
    return 0;
  }
  const Recoil recoil = *move.data.recoil;
  const int ofUser = recoil.base == Recoil::Base::UserMaxHp ? user.maxHp : user.baseMaxHp;
  const std::int64_t base =
      recoil.base == Recoil::Base::Damage ? clampTo<std::uint32_t>(damageDealt) : ofUser;
  const int amount = std::max<int>(clampTo<std::uint16_t>(recoil.share.of(base)), 1);
  if (!recoil.isStruggle) {
    return damage(game, {&user, nullptr, game.known().recoil, move.self}, amount);
  }
  const Scene scene{&user, &user, game.known().struggleRecoil};
  const int lost = damageDirectly(game, scene, amount);
  if (lost > 0) {
    fire(game, Event::AfterDamage, scene, lost);
  }
  return lost;
}

}  // namespace fxdb::battle::core
