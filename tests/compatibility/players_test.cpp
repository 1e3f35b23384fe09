#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <set>
#include <string>

#include "fxdb/battle_players.h"
#include "fxdb/simulation.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

class ComputerPlayers : public testing::Test {
 protected:
  using Battle = fxdb::battle::Battle;
  using ComputerOptions = fxdb::battle::ComputerOptions;
  using Strategy = fxdb::battle::Strategy;

  static constexpr ComputerOptions kGreedy = {.strategy = Strategy::Greedy};
  static constexpr ComputerOptions kSearch = {.strategy = Strategy::Search, .searchTurns = 48};

  static std::string answerOf(const ComputerOptions& options, const Battle& battle,
                              std::size_t player) {
    fxdb::battle::ComputerPlayer computer(options);
    computer.seed(3);
    return toText(computer.answer(battle, player));
  }

  fxdb::simulation::BattleRecord drawn(std::uint64_t seed) const {
    return must(fxdb::simulation::randomBattle(pack, seed));
  }

  const fxdb::Pack pack = starterPack();
  const fxdb::battle::Engine engine = must(fxdb::battle::Engine::create(pack));
};

TEST_F(ComputerPlayers, SeeNeitherSealedAnswersNorComingDraws) {
  std::set<std::string> answers;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    fxdb::battle::Setup setup = drawn(seed).setup();
    Battle battle = must(Battle::create(engine, setup));
    ASSERT_FALSE(battle.start());
    for (std::uint64_t draw = 1; draw <= 100; ++draw) {
      setup.options.forcedDraws[battle.draws() + draw] = 99;
    }
    Battle rigged = must(Battle::create(engine, setup));
    ASSERT_FALSE(rigged.start());
    for (const ComputerOptions& options : {kGreedy, kSearch}) {
      const auto before = battle.save();
      const std::string expected = answerOf(options, battle, 0);
      EXPECT_TRUE(battle.save() == before);
      answers.insert(expected);
      for (const char* sealed : {"move 0", "switch 1"}) {
        Battle other = rigged;
        other.reseed(seed + 100);
        ASSERT_FALSE(other.choose(1, sealed));
        EXPECT_EQ(answerOf(options, other, 0), expected);
        EXPECT_EQ(answerOf(options, other, 1), "");
      }
    }
  }
  EXPECT_GT(answers.size(), 2U);
}

TEST_F(ComputerPlayers, AnswerForARecorderAndInASimulation) {
  const std::array records = {drawn(1)};
  const std::array players = {kGreedy, ComputerOptions{Strategy::Random}};
  auto recorder =
      must(fxdb::simulation::Recorder::create(pack, engine, records[0], {.players = players}));
  ASSERT_FALSE(recorder.start());
  EXPECT_FALSE(recorder.choose(0, recorder.computerAnswer(0)));
  EXPECT_FALSE(recorder.choose(1, answerOf(players[1], recorder.battle(), 1)));
  const fxdb::simulation::SimulationOptions options{.battles = 2, .threads = 1, .players = players};
  EXPECT_EQ(must(fxdb::simulation::simulate(pack, records, options)).ties, 0U);
}

}  // namespace
}  // namespace game
