#pragma once

#include "runtime/battle/players/estimate.h"
#include "runtime/battle/players/trial.h"

// These are on the scale of `evaluate`, for the Mon's own side, and allow for a miss.

namespace fxdb::battle::core {

/// What a move gains in a turn. It is played on the copy, which `copyForTrials` made.
int tryMove(Trials& trials, Game& copy, const Action& move);
/// What it gains to bring a Mon in and use its best attack. The estimator must have looked at the
/// position.
int tryReplacement(Estimator& estimator, Game& position, MonId id);

}  // namespace fxdb::battle::core
