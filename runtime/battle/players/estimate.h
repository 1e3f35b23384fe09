#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "runtime/battle/players/trial.h"

namespace fxdb::battle::core {

/// What a move does this turn with the usual luck: a middle roll, and no unlikely critical hit.
struct Estimate {
  double expectedDamage() const { return damage * hitChance; }

  /// If it hits, over all its hits. The target's HP does not limit it, but a survival effect does.
  int damage = 0;
  /// By its accuracy. 0 if it does not reach the target, or fails against it.
  double hitChance = 0;
  bool knocksOut = false;
  /// Whether the move did anything, to anyone. This also tells of a status move.
  bool succeeds = false;
};

/// Plays each move once, on a scratch copy whose memory it reuses. It sees neither sealed answers
/// nor coming draws. Use it on the Engine's thread, and not while a battle is `Playing`.
class Estimator {
 public:
  /// Copies the position that the next estimates are about.
  void look(const Game& game);
  /// `moveSlot` counts in the user's `stay.slots`. A user or target on the bench is first switched
  /// in, and estimates in a row for the same two Mons share that work. All is 0 if either has
  /// fainted, or there is no such slot.
  Estimate estimate(MonId user, std::size_t moveSlot, MonId target, Mechanics with = {});
  /// The scratch copy as the latest estimate left it, to judge what else the move did.
  const Game& after() const { return scratch_; }

 private:
  const Game& positionWith(MonId user, MonId target);

  std::optional<Trials> trials_;
  Game position_;
  /// The position with these two Mons on the field.
  Game switched_;
  std::optional<std::pair<MonId, MonId>> switchedFor_;
  Game scratch_;
};

}  // namespace fxdb::battle::core
