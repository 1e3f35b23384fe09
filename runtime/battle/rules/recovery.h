#pragma once

#include <utility>

#include "runtime/battle/log/line.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {

/// A rule that content makes impossible costs one step of the turn, and not the battle. False if
/// the step was abandoned; what it had changed by then stays changed.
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

/// Puts temporary state back at the end of a scope. The battle outlives an abandoned rule, so a
/// plain reset after the work would be skipped. `restore` must not fire events or abandon.
template <typename Restore>
class ScopeExit {
 public:
  explicit ScopeExit(Restore restore) : restore_(std::move(restore)) {}
  ScopeExit(const ScopeExit&) = delete;
  ScopeExit& operator=(const ScopeExit&) = delete;
  ~ScopeExit() { restore_(); }

 private:
  Restore restore_;
};

/// Gives the step's result. If it is abandoned, `cleanUp` runs, and may fire events, before the
/// failure goes on to the caller.
template <typename Step, typename CleanUp>
auto cleaningUpOnFailure(Step step, CleanUp cleanUp) {
  try {
    return step();
  } catch (const detail::ScriptFailure&) {
    cleanUp();
    throw;
  }
}

}  // namespace fxdb::battle::core
