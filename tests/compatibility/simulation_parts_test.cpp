#include "fxdb/simulation_parts.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

TEST(SimulationParts, AStoppedPartAndItsRestMakeTheWhole) {
  namespace simulation = fxdb::simulation;
  const fxdb::Pack pack = starterPack();
  const std::vector setups = {must(simulation::randomBattle(pack, 1))};
  simulation::SimulationOptions options{.battles = 40, .threads = 1};
  const simulation::Totals whole = must(simulation::simulate(pack, setups, options));

  bool hasBegun = false;
  options.onProgress = [&hasBegun](std::uint64_t /*finished*/) { hasBegun = true; };
  options.shouldStop = [&hasBegun] { return hasBegun; };
  const simulation::SimulationPart start = must(simulation::simulatePart(pack, setups, options));
  ASSERT_LT(start.totals.battles, start.runBattles);
  EXPECT_EQ(start.run.at("pack"), pack.contentHash());
  EXPECT_FALSE(simulation::mergeParts({&start, 1}));

  options.shouldStop = nullptr;
  options.range = simulation::BattleRange{.first = start.totals.battles, .end = 40};
  const auto rest = simulation::writePart(must(simulation::simulatePart(pack, setups, options)));
  const std::vector parts = {must(simulation::parsePart(rest, "rest.json")), start};
  const simulation::Totals merged = must(simulation::mergeParts(parts));
  EXPECT_EQ(merged.digest, whole.digest);
  EXPECT_EQ(merged.wins, whole.wins);

  options.range->end = 41;
  EXPECT_FALSE(simulation::simulate(pack, setups, options));
}

}  // namespace
}  // namespace game
