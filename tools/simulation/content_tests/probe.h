#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/battle/script/engine_state.h"
#include "tools/simulation/content_tests/coverage.h"
#include "tools/simulation/content_tests/dice.h"

namespace fxdb::content_tests {

/// Stands between an Engine's scripts and its functions, so that no other Engine pays for tests. It
/// fixes the scripts' luck, notes what they reach, and runs a test's own scripts.
class Probe {
 public:
  /// The Engine must not have run a script yet, and must run none after this is gone.
  explicit Probe(const battle::Engine& engine);
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;

  /// Runs what `idOfScript` names, in the battle being played. `onValue` is for an expression.
  void runScript(std::string_view id, std::span<battle::core::Mon* const> mons,
                 const battle::core::Scene& scene, const std::function<void(Value)>& onValue = {});

  Dice dice;
  /// It has events and callbacks only while the battle logs its callbacks.
  Reach reach;

 private:
  struct Tap {
    Probe* probe;
    std::string_view name;
    detail::BoundCallable original;
  };

  Value intercept(const Tap& tap, Call& call);
  void noteCallback(const battle::core::Candidate& candidate);

  battle::core::EngineState& engine_;
  std::vector<Tap> taps_;
  /// Of the test's script that is running.
  battle::core::EffectRef script_;
  std::span<battle::core::Mon* const> monsToGive_;
  std::function<void(Value)> onValue_;
};

}  // namespace fxdb::content_tests
