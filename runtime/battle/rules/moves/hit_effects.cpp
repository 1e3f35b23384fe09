#include "runtime/battle/rules/moves/hit_effects.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/rules/changes/boosts.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/moves/damage.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// While it lives, the move answers with a secondary's callbacks in place of its own.
class SecondaryScope {
 public:
  SecondaryScope(const Dex& dex, ActiveMove& move, const Secondary& secondary)
      : move_(move),
        callbacks_(move.callbacks),
        wasInSecondary_(std::exchange(move.inSecondary, true)) {
    // As in battler, a move from local data keeps its own.
    move.callbacks = dex.isEntry(move.definition) ? secondary.callbacks : callbacks_;
  }
  SecondaryScope(const SecondaryScope&) = delete;
  SecondaryScope& operator=(const SecondaryScope&) = delete;
  ~SecondaryScope() {
    move_.callbacks = callbacks_;
    move_.inSecondary = wasInSecondary_;
  }

 private:
  ActiveMove& move_;
  std::uint32_t callbacks_;
  bool wasInSecondary_;
};

/// Applies one HitEffect to some Mons. The main one of a hit also deals the damage, and starts
/// another for the effect on the user and for each secondary.
class HitApplier {
 public:
  HitApplier(const MoveUse& use, HitTargets& targets, const Secondary* secondary = nullptr,
             bool isOnUser = false)
      : use_(use),
        game_(use.game),
        user_(use.user),
        move_(use.move),
        targets_(targets),
        secondary_(secondary),
        isOnUser_(isOnUser) {}

  Verdict run() {
    if (const Verdict verdict = askMove(); !advances(verdict)) {
      return verdict;
    }
    // A step covers every target before the next begins, so a spread move has rolled all its
    // damage, and logged each critical hit, before anyone loses HP.
    if (isMain()) {
      forEachLive(&HitApplier::offerToSubstitute);
      forEachLive(&HitApplier::calculate);
      forEachLive(&HitApplier::deal);
    }
    forEachLive(&HitApplier::applyEffects);
    if (const Verdict verdict = verdictOf(targets_); !advances(verdict)) {
      return verdict;
    }
    // Only a mark: the switch waits for the end of the action, and lapses if the bench is empty.
    if (move_.data.userSwitch != SwitchKind::None && user_.hp > 0) {
      user_.marks.needsSwitch = move_.data.userSwitch;
    }
    if (!isOnUser_) {
      affectUser();
    }
    if (isMain()) {
      forEachLive(&HitApplier::applySecondaries);
    }
    forEachLive(&HitApplier::forceOut);
    // Last, so that whatever answers the damage finds the secondary effects in place.
    forEachLive(&HitApplier::announceDamage);
    return Verdict::Advance;
  }

 private:
  bool isMain() const { return secondary_ == nullptr && !isOnUser_; }

  const std::optional<HitEffect>& hitEffect(bool ofUser) const {
    if (secondary_ != nullptr) {
      return ofUser ? secondary_->user : secondary_->target;
    }
    return ofUser ? move_.data.userEffect : move_.data.hitEffect;
  }

  void forEachLive(void (HitApplier::*step)(HitTarget&)) {
    for (HitTarget& target : targets_) {
      if (target.result.isLive()) {
        (this->*step)(target);
      }
    }
  }

  Scene onTargetSide() const {
    return use_.against(user_).wide(move_.data.target == MoveTarget::FoeSide ? user_.foeSide()
                                                                             : user_.side);
  }

  /// As in battler, this is asked again for the effect on the user, with the user as its target.
  Verdict askMove() {
    if (move_.data.target == MoveTarget::Field) {
      return verdictOf(game_,
                       callMove(game_, user_, Event::TryHitField, {nullptr, nullptr, move_.self}));
    }
    if (!affectsMons(move_.data.target)) {
      return verdictOf(game_, callMove(game_, user_, Event::TryHitSide, onTargetSide()));
    }
    HitResult all;
    for (HitTarget& target : targets_) {
      const Verdict verdict =
          verdictOf(game_, callMove(game_, user_, Event::TryHit, use_.against(*target.mon)));
      target.result = advances(verdict) ? target.result : verdict;
      all.merge(verdict);
    }
    return all.verdict();
  }

  /// A substitute is content, which takes the damage itself and answers 0. As in battler, `false`
  /// is the only answer that fails the hit.
  void offerToSubstitute(HitTarget& target) {
    if (!affectsMons(move_.data.target)) {
      return;
    }
    const Value answer = fire(game_, Event::TryPrimaryHit, use_.against(*target.mon));
    if (answer.isNumber() && answer.asInteger() == 0) {
      target.result = HitResult::absorbed();
    } else if (answer.isBoolean() && !answer.asBoolean()) {
      target.result = Verdict::Fail;
    }
  }

  void calculate(HitTarget& target) {
    const std::optional<int> amount = calculateDamage(use_, *target.mon);
    if (!amount) {
      target.result = Verdict::Fail;
    } else if (*amount > 0) {
      target.result = HitResult::damaged(*amount);
    }
  }

  void deal(HitTarget& target) {
    if (!target.result.takesDamage()) {
      return;
    }
    // From here on the result holds the HP that was really lost, which recoil and scripts go by.
    Mon& mon = *target.mon;
    target.result =
        mon.hp > 0 && !mon.active
            ? Verdict::Fail
            : HitResult::damaged(damage(game_, use_.against(mon), target.result.damage()));
  }

  /// One effect that works makes a success, and one that fails does not stop the others.
  void applyEffects(HitTarget& target) {
    HitResult tally;
    if (const std::optional<HitEffect> effects = hitEffect(isOnUser_)) {
      Scene scene = use_.against(*target.mon);
      if (secondary_ != nullptr && secondary_->sourceEffect != Id::None) {
        scene.effect = game_.dex->condition(secondary_->sourceEffect);
      }
      applyToMon(*effects, scene, tally);
      applyAroundMon(*effects, scene, tally);
    }
    fireHitEvents(*target.mon, tally);
    // As in battler, the user faints even if every effect failed.
    if (isMain() && move_.data.selfDestruct == SelfDestruct::IfHit) {
      markToFaint(game_, use_.against(user_));
    }
    const SwitchKind leaving = move_.data.userSwitch;
    if (isMain() && leaving != SwitchKind::None &&
        (leaving != SwitchKind::IfHit || tally.isStruck())) {
      tally.merge(advanceIf(canSwitch(game_, game_.owner(user_))));
    }
    target.result.merge(tally);
  }

  void applyToMon(const HitEffect& effects, const Scene& scene, HitResult& tally) {
    Mon& mon = *scene.target;
    if (effects.boosts && mon.active) {
      tally.merge(boost(game_, scene, *effects.boosts, !isMain()));
    }
    if (effects.heal && mon.active) {
      // As in battler, it is a share of the user's HP, whoever is healed.
      const int amount = clampTo<std::uint16_t>(effects.heal->of(user_.baseMaxHp));
      tally.merge(heal(game_, scene, amount, isMain()) > 0 ? Verdict::Advance : Verdict::Stop);
    }
    add(scene, mon.place(Place::Kind::Status, effects.status), tally);
    add(scene, mon.place(Place::Kind::Volatile, effects.volatileStatus), tally);
  }

  void applyAroundMon(const HitEffect& effects, const Scene& scene, HitResult& tally) {
    const Mon& mon = *scene.target;
    add(scene.wide(mon.side), Place::ofSide(mon.side, effects.sideCondition), tally);
    if (effects.slotCondition != Id::None) {
      const auto position = static_cast<std::uint16_t>(-locationOf(game_, mon, mon) - 1);
      add(scene.wide(mon.side), Place::ofSlot(mon.side, position, effects.slotCondition), tally);
    }
    add(scene.wide(), Place::ofField(Place::Kind::Weather, effects.weather), tally);
    add(scene.wide(), Place::ofField(Place::Kind::Terrain, effects.terrain), tally);
    add(scene.wide(), Place::ofField(Place::Kind::PseudoWeather, effects.pseudoWeather), tally);
    // This only decides success. The Mon is marked after the secondary effects.
    if (effects.forceSwitch) {
      tally.merge(advanceIf(canSwitch(game_, game_.owner(mon))));
    }
  }

  void add(const Scene& scene, Place place, HitResult& tally) {
    if (place.id != Id::None) {
      tally.merge(addCondition(game_, scene, place, {.isPrimary = isMain()}));
    }
  }

  void fireHitEvents(Mon& mon, HitResult& tally) {
    // No answer must count for nothing, or it would turn a failed effect into a success.
    const auto count = [&](Value answer) {
      if (const std::optional<Verdict> verdict = tryRead<Verdict>(game_, answer)) {
        tally.merge(*verdict);
      }
    };
    const Scene scene = use_.against(mon);
    if (isOnUser_) {
      count(callMove(game_, user_, Event::HitUser, scene));
    } else if (move_.data.target == MoveTarget::Field) {
      count(callMove(game_, user_, Event::HitField, scene.wide()));
    } else if (!affectsMons(move_.data.target)) {
      count(callMove(game_, user_, Event::HitSide, scene.wide(mon.side)));
    } else {
      count(callMove(game_, user_, Event::Hit, scene));
      count(isMain() ? fire(game_, Event::Hit, scene) : Value{});
    }
  }

  /// Once for each target that was struck, a substitute included.
  void affectUser() {
    for (const HitTarget& target : targets_) {
      if (!hitEffect(true) || !target.result.isStruck() || (isMain() && !rollUserEffect())) {
        continue;
      }
      HitTargets self = {{&user_}};
      HitApplier(use_, self, secondary_, true).run();
      move_.userEffectApplied = move_.userEffectApplied || isMain();
    }
  }

  bool rollUserEffect() {
    if (!roll(move_.data.userEffectChance)) {
      return false;
    }
    // The user's boosts apply once, however many hits and targets there are.
    if (move_.userEffectApplied) {
      move_.data.userEffect->boosts.reset();
    }
    return true;
  }

  /// A stated chance draws even at 100%. An absent one does not.
  bool roll(std::optional<Ratio> chance) {
    return !chance || game_.chance(Roll::Secondary, chance->numerator, chance->denominator);
  }

  void applySecondaries(HitTarget& target) {
    if (move_.data.secondaries.empty()) {
      return;
    }
    // Each is applied before the next is rolled, and is rolled even for a target at 0 HP.
    for (const Secondary& secondary : relay(game_, Event::ModifySecondaryEffects,
                                            use_.against(*target.mon), move_.data.secondaries)) {
      if (roll(secondary.chance)) {
        const SecondaryScope scope(*game_.dex, move_, secondary);
        HitTargets one = {{target.mon}};
        HitApplier(use_, one, &secondary).run();
      }
    }
  }

  void forceOut(HitTarget& target) {
    if (hitEffect(isOnUser_) && hitEffect(isOnUser_)->forceSwitch && user_.hp > 0) {
      markForcedOut(game_, *target.mon);
    }
  }

  void announceDamage(HitTarget& target) {
    if (target.result.damage() > 0) {
      fire(game_, Event::DamagingHit, use_.against(*target.mon), target.result.damage());
      callMove(game_, user_, Event::AfterHit, use_.against(*target.mon));
    }
  }

  const MoveUse& use_;
  Game& game_;
  Mon& user_;
  ActiveMove& move_;
  HitTargets& targets_;
  const Secondary* secondary_;
  bool isOnUser_;
};

}  // namespace

Verdict applyHit(const MoveUse& use, HitTargets& targets) { return HitApplier(use, targets).run(); }

}  // namespace fxdb::battle::core
