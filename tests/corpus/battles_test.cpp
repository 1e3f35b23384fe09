#include "fxdb/battle.h"
#include "tests/corpus/corpus.h"

namespace fxdb::test {
namespace {

class CorpusBattles : public Corpus {
 protected:
  /// Writes `game.fxdb` and `battles.jsonl`.
  void prepare(const std::string& group, const std::vector<std::string>& overlays = {}) {
    const std::vector<std::uint8_t> pack = compileStock(overlays).pack.value();
    write("game.fxdb", {pack.begin(), pack.end()});
    const std::string recorded = corpus("battles/" + group + ".jsonl.gz");
    ASSERT_EQ(shell("gzip -dc '" + recorded + "' > battles.jsonl").status, 0);
  }

  std::string replay() const { return shell("fxdb replay game.fxdb battles.jsonl").out; }
};

TEST_F(CorpusBattles, ExamplesPlayAsRecorded) {
  prepare("examples", {corpus("examples")});
  EXPECT_EQ(replay(), "Battles that play as recorded: 38 of 38\n");
}

TEST_F(CorpusBattles, ScenariosPlayAsRecorded) {
  prepare("scenarios", {corpus("test-moves")});
  EXPECT_EQ(replay(), "Battles that play as recorded: 1174 of 1174\n");
}

TEST_F(CorpusBattles, RandomBattlesPlayAsRecorded) {
  prepare("random");
  EXPECT_EQ(replay(), "Battles that play as recorded: 452 of 452\n");
}

TEST_F(CorpusBattles, RandomChoicesNeverFailTheEngine) {
  prepare("random");
  const CommandResult result =
      shell("fxdb simulate game.fxdb battles.jsonl --battles 904 --switches --log");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_NE(result.out.find("904 battles"), std::string::npos);
  // An error that names no effect comes from the engine, not from a script.
  EXPECT_EQ(result.out.find("debug|event:Turn"), std::string::npos);
}

/// Four species in a row, each with the four moves in a row that come next in the pack.
battle::Setup nthSetup(const Pack& pack, std::size_t number) {
  const auto nth = [&](const char* kind, std::size_t index) {
    const std::vector<Entry> all = pack.entries(kind);
    return std::string(all[index % all.size()].id());
  };
  battle::Setup setup{.seed = number,
                      .type = battle::BattleType::Doubles,
                      .rules = {"Terastallization", "Dynamax"}};
  std::size_t next = number * 8;
  for (battle::SideSetup& side : setup.sides) {
    battle::PlayerSetup& player = side.players.emplace_back();
    player.id = "player" + std::to_string(next);
    for (int member = 0; member < 4; ++member, ++next) {
      battle::MonSetup mon{"Mon", nth("species", next * 3), nth("ability", next), {}, 50};
      for (std::size_t slot = 0; slot < 4; ++slot) {
        mon.moves.push_back(nth("move", (next * 4) + slot));
      }
      player.team.members.push_back(mon);
    }
  }
  return setup;
}

/// Makes one decision, which depends on nothing but the battle.
void advance(battle::Battle& battle) {
  const std::size_t player = battle.awaits(0) ? 0 : 1;
  std::vector<battle::Choice> made;
  std::vector<battle::Choice> legal;
  for (battle.legalChoices(player, made, legal); !legal.empty();
       battle.legalChoices(player, made, legal)) {
    made.push_back(
        legal[(battle.draws() + static_cast<std::size_t>(battle.turn())) % legal.size()]);
  }
  ASSERT_FALSE(battle.awaits(player) ? battle.choose(player, made) : battle.proceed());
}

TEST_F(CorpusBattles, ACopyTakenAtAnyPointPlaysOnAsTheOriginal) {
  const Pack pack = *Pack::fromBytes(compileStock().pack.value());
  const battle::Engine engine = *battle::Engine::create(pack);
  for (std::size_t number = 0; number < 48; ++number) {
    battle::Battle original = *battle::Battle::create(engine, nthSetup(pack, number));
    ASSERT_FALSE(original.start());
    battle::Battle copy = original;
    std::string expected;
    std::string got;
    while (!original.isOver() && original.turn() < 60) {
      advance(original);
      original.takeLog(expected);
      // Each step is played on a new copy of the last one.
      copy = battle::Battle(copy);
      advance(copy);
      copy.takeLog(got);
    }
    ASSERT_EQ(got, expected) << "battle " << number;
  }
}

}  // namespace
}  // namespace fxdb::test
