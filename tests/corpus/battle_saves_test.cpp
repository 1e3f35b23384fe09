#include "runtime/base/invariant.h"
#include "tests/corpus/corpus.h"
#include "tools/simulation/recording.h"

namespace fxdb::test {
namespace {

namespace recorded = simulation::core;

class CorpusBattleSaves : public Corpus {
 protected:
  /// Before each step, the battle goes to a fresh Engine: as bytes between a pack and its stripped
  /// twin, and then as a copy. Every step must still play as it was recorded.
  void replayMoving(const std::string& group, const std::vector<std::string>& overlays,
                    std::size_t stride) {
    CompileOptions options{.roots = {corpus("stock")}, .keepGoing = true};
    options.roots.insert(options.roots.end(), overlays.begin(), overlays.end());
    std::vector<Pack> packs;
    for (const bool strip : {false, true}) {
      options.strip = strip;
      packs.push_back(*Pack::fromBytes(compile(options)->pack.value()));
    }
    const std::vector<recorded::ParsedBattle> records = recorded::parseFile(
        group, shell("gzip -dc '" + corpus("battles/" + group + ".jsonl.gz") + "'").out);
    ASSERT_FALSE(records.empty());
    // A build that checks its invariants plays many times as slowly.
    stride *= detail::kChecksInvariants ? 10 : 1;
    for (std::size_t index = 0; index < records.size(); index += stride) {
      replayOne(packs, records[index]);
    }
  }

 private:
  static void replayOne(const std::vector<Pack>& packs, const recorded::ParsedBattle& record) {
    std::size_t steps = 0;
    const auto move = [&](battle::Battle& battle) {
      const Pack& pack = packs[++steps % packs.size()];
      const std::vector<std::byte> bytes = battle.save();
      const Result<battle::Battle> loaded =
          battle::Battle::load(*battle::Engine::create(pack), bytes);
      ASSERT_TRUE(loaded) << record.name << ", step " << steps << ": " << loaded.error();
      battle = *loaded->copyTo(*battle::Engine::create(pack));
      EXPECT_TRUE(battle.save() == bytes) << record.name << ", step " << steps;
    };
    const recorded::Recording played =
        recorded::play(*battle::Engine::create(packs[0]), record, move);
    if (const std::optional<simulation::Mismatch> found = recorded::firstMismatch(record, played)) {
      ADD_FAILURE() << record.name << ": " << found->what << " was " << found->recorded
                    << ", and is " << found->played;
    }
  }
};

TEST_F(CorpusBattleSaves, ScenariosPlayAsRecorded) {
  replayMoving("scenarios", {corpus("test-moves")}, 5);
}

TEST_F(CorpusBattleSaves, RandomBattlesPlayAsRecorded) { replayMoving("random", {}, 25); }

}  // namespace
}  // namespace fxdb::test
