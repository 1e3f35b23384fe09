#include "fxdb/balance.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

TEST(Balance, ARankingCanBeSplitAndInterrupted) {
  namespace simulation = fxdb::simulation;
  const fxdb::Pack pack = starterPack();
  simulation::BalanceOptions options{.battles = 6, .margin = 0.02, .confidence = 0.9, .threads = 1};
  options.kinds = {"species"};
  options.ids = {std::string(pack.entries("species")[0].id())};
  const simulation::BalanceReport whole = must(simulation::rankEntries(pack, options));
  const simulation::EntryBalance& entry = whole.entries.at(0);
  EXPECT_TRUE(whole.isRanking && whole.isComplete && entry.usage == 1 && !entry.isHardlyUsed);
  EXPECT_TRUE(entry.obstacle.empty() && entry.note.empty() && !entry.isSignificant);
  EXPECT_EQ(whole.contentHashes.at(0), pack.contentHash());

  const std::vector<fxdb::TextFile> parts = {
      {"late", must(simulation::rankEntriesPart(pack, {3, 6}, options))},
      {"early", must(simulation::rankEntriesPart(pack, {0, 3}, options))}};
  const simulation::EntryBalance merged = must(simulation::mergeBalance(parts)).entries.at(0);
  EXPECT_TRUE(merged.battles == 6 && merged.low == entry.low && merged.high == entry.high);

  std::uint64_t left = simulation::BalanceOptions::kMaxBattles;
  options.onProgress = [&left](std::uint64_t done, std::uint64_t total) { left = total - done; };
  options.shouldStop = [&left] { return left < 2; };
  const simulation::BalanceReport cut = must(simulation::rankEntries(pack, options));
  EXPECT_TRUE(!cut.isComplete && cut.entries.at(0).battles == 4);
}

TEST(Balance, APackDoesNotDifferFromItself) {
  const fxdb::Pack pack = starterPack();
  EXPECT_TRUE(must(fxdb::simulation::measureBalance(pack, pack)).entries.empty());
  fxdb::simulation::BalanceOptions options;
  options.teams.emplace_back();
  EXPECT_EQ(fxdb::simulation::measureBalancePart(pack, pack, {0, 1}, options).error(),
            "team 1 is empty");
}

}  // namespace
}  // namespace game
