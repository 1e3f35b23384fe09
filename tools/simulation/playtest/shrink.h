#pragma once

#include <string>

#include "fxdb/battle.h"
#include "tools/simulation/teams/catalogue.h"

namespace fxdb::simulation::playtest {

/// A set-up whose playout has an error by some turn.
struct Example {
  battle::Setup setup;
  int turn = 0;
};

/// Takes away all that the error can do without: turns, Mons, moves, items and rules. `mistake` is
/// the error's `mistakeOf`.
Example shrink(const teams::Catalogue& catalogue, const battle::Engine& engine,
               const std::string& mistake, Example example);

}  // namespace fxdb::simulation::playtest
