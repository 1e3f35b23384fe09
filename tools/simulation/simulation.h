#pragma once

#include <vector>

#include "fxdb/simulation.h"
#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::core {

void addTo(Totals& totals, const Totals& more);

/// Keeps the list sorted, with one error for each place. Which one does not depend on the order.
void mergeErrors(std::vector<ScriptError>& errors, const std::vector<ScriptError>& more);

/// Plays the set-ups in turn with computer players. Throws BadInput if one cannot be played.
Totals playMany(const Pack& pack, std::vector<ParsedBattle> setups,
                const SimulationOptions& options);

}  // namespace fxdb::simulation::core
