#include "runtime/battle/players/estimate.h"

#include <algorithm>

#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

class AccuracyWitness final : public Witness {
 public:
  std::optional<bool> fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) override {
    if (roll == Roll::Hit && isRollingForTarget() && !accuracy) {
      accuracy = static_cast<double>(std::min(times, outOf)) / static_cast<double>(outOf);
    }
    return Witness::fixChance(roll, times, outOf);
  }

  /// Of the first hit. Empty if it cannot miss.
  std::optional<double> accuracy;
};

}  // namespace

void Estimator::look(const Game& game) {
  if (position_.engine != game.engine) {
    trials_.emplace(*game.engine);
  }
  copyForTrials(game, position_);
  switchedFor_.reset();
}

const Game& Estimator::positionWith(MonId user, MonId target) {
  if (position_.mon(user).active && position_.mon(target).active) {
    return position_;
  }
  if (switchedFor_ != std::pair(user, target)) {
    switched_ = position_;
    trials_->bringIn(switched_, target);
    trials_->bringIn(switched_, user);
    switchedFor_ = std::pair(user, target);
  }
  return switched_;
}

Estimate Estimator::estimate(MonId user, std::size_t moveSlot, MonId target, Mechanics with) {
  scratch_ = positionWith(user, target);
  const Mon& attacker = scratch_.mon(user);
  const Mon& defender = scratch_.mon(target);
  if (!attacker.isInPlay() || !defender.isInPlay() || moveSlot >= attacker.stay.slots.size()) {
    return {};
  }
  const Action move =
      trials_->leadUpTo(scratch_, {.kind = Action::Kind::Move,
                                   .mon = user,
                                   .player = attacker.player,
                                   .target = locationOf(scratch_, attacker, defender),
                                   .with = with,
                                   .chosen = attacker.stay.slots[moveSlot].move});
  AccuracyWitness witness;
  witness.watch(scratch_, user, target);
  trials_->play(scratch_, move, witness);
  const Blow blow = witness.blow();
  return {blow.damage, blow.struck ? witness.accuracy.value_or(1) : 0, blow.knockedOut,
          blow.struck || attacker.stay.thisTurn.outcome == MoveOutcome::Succeeded};
}

}  // namespace fxdb::battle::core
