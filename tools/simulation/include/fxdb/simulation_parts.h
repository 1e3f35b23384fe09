#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/simulation.h"

// A long simulation, played in parts on several machines; see docs/simulation.md.

namespace fxdb::simulation {

/// What came of some consecutive battles of a run.
struct SimulationPart {
  /// What messages call it.
  std::string name = {};
  /// All that decides how the battles go, such as the `pack` and the `seed`. The parts of one run
  /// agree on it.
  std::map<std::string, std::string> run = {};
  /// The size of the whole run.
  std::uint64_t runBattles = 0;
  /// It holds `totals.battles` battles, from this number on.
  std::uint64_t first = 0;
  Totals totals = {};
};

/// `simulate`, with what `mergeParts` needs to know. A part that was stopped early is still a part.
Result<SimulationPart> simulatePart(const Pack& pack, std::span<const BattleRecord> setups,
                                    const SimulationOptions& options = {});

/// As JSON, which is what `fxdb simulate --range` prints.
std::string writePart(const SimulationPart& part);
/// Messages use `name` in place of a path.
Result<SimulationPart> parsePart(std::string_view text, const std::string& name);

/// The totals that the run gives in one piece, in whatever order the parts come. Fails if they
/// overlap, leave a gap or belong to different runs.
Result<Totals> mergeParts(std::span<const SimulationPart> parts);

}  // namespace fxdb::simulation
