#pragma once

#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::playtest {

/// Equal for the errors that one mistake causes.
std::string mistakeOf(const ScriptError& error);

struct PlayoutOptions {
  int maxTurns = 0;
  /// If given, play stops once an error has this `mistakeOf`.
  std::string until = {};
  bool keepsSteps = false;
};

struct Playout {
  struct Sighting {
    ScriptError error;
    /// The turn that was being chosen for or played. 0 before the first.
    int turn = 0;
  };

  /// Why the battle did not begin. Clauses may have run by then.
  battle::Refusal refusal;
  int turns = 0;
  /// The first at each place.
  std::vector<Sighting> errors;
  /// That of the error that play was to stop at.
  std::optional<Sighting> sought;
  /// They play the same battle again, and end it.
  std::vector<core::Step> steps;
};

/// Plays with choices of every kind, which follow from the set-up's seed.
Playout playOut(const Pack& pack, const battle::Engine& engine, const battle::Setup& setup,
                const PlayoutOptions& options);

}  // namespace fxdb::simulation::playtest
