#pragma once

#include "runtime/battle/log/line.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {

/// A rule that content makes impossible costs one step of the turn, and not the battle.
template <typename Step>
bool tryStep(Game& game, Step step) {
  try {
    step();
    return true;
  } catch (const detail::ScriptFailure& failure) {
    logError(game, "Turn", {}, failure.what());
    return false;
  }
}

}  // namespace fxdb::battle::core
