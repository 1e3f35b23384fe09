#include "fxdb/battle.h"

#include <gtest/gtest.h>

#include <future>

#include "fxdb/battle_observer.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

using namespace fxdb::battle;

const Team kFire = {.members = {{.name = "Ash",
                                 .species = "Kilnhorn",
                                 .ability = "Glower",
                                 .moves = {"Pell-Mell", "Flint Strike", "Limber Up"},
                                 .level = 50,
                                 .item = "Whetstone"}}};
const Team kSpark = {.members = {{.name = "Eel",
                                  .species = "Voltlamprey",
                                  .ability = "Dynamo",
                                  .moves = {"Arc Bolt", "Rime Ray", "Pins and Needles"},
                                  .level = 50,
                                  .item = "Sunplum"}}};

Battle makeBattle(const fxdb::Pack& pack) {
  const fxdb::battle::Setup setup = {
      .seed = 7,
      .sides = {{{"A", {{"a", "A", kFire}}}, {"B", {{"b", "B", kFire}}}}},
      .options = {.validateTeams = false}};
  Battle battle = must(Battle::create(must(Engine::create(pack)), setup));
  EXPECT_FALSE(battle.setTeam(1, kSpark) || battle.validate(1) || battle.start());
  return battle;
}

/// Gives the log.
std::string playOut(Battle& battle) {
  while (!battle.isOver()) {
    const std::size_t player = battle.awaits(0) ? 0 : 1;
    if (battle.awaits(player) ? battle.choose(player, "move 0") : battle.proceed()) {
      throw std::runtime_error("a choice was refused");
    }
  }
  std::string log;
  battle.takeLog(log);
  return log;
}

TEST(FormatOneBattle, IsPlayedToItsEnd) {
  Battle battle = makeBattle(starterPack());
  EXPECT_NE(playOut(battle).find("ability:Glower"), std::string::npos);
  EXPECT_EQ(battle.winner(), 1);
  EXPECT_EQ(battle.turn(), 2);
  EXPECT_EQ(battle.draws(), 13U);
  EXPECT_EQ(battle.player(0).mons.at(0).hp, 0);
  EXPECT_EQ(battle.scriptErrors(), 0U);
  EXPECT_TRUE(battle.errors().empty());
}

TEST(FormatOneBattle, HasItsSetupChecked) {
  const auto engine = fxdb::battle::Engine::create(starterPack());
  ASSERT_TRUE(engine);
  const std::vector<fxdb::battle::SetupWarning> warnings =
      Battle::check(*engine, {.weather = "Frogs"});
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_NE(warnings[0].message.find("Frogs"), std::string::npos);
  EXPECT_EQ(warnings[0].name, "Frogs");
  EXPECT_EQ(warnings[0].kind, "condition");
  EXPECT_FALSE(warnings[0].player || warnings[0].member);
}

TEST(FormatOneBattle, CanBeReadAndCopied) {
  const Battle battle = makeBattle(starterPack());
  EXPECT_EQ(battle.playerCount(), 2U);
  EXPECT_EQ(battle.findPlayer("b"), 1U);
  EXPECT_EQ(battle.player(1).mons.at(0).boosts[Boost::SpA], -1);
  EXPECT_EQ(battle.field().weatherId, std::nullopt);
  EXPECT_EQ(battle.request(0).value().active.at(0).moves.at(1).id, "flintstrike");

  std::vector<Choice> legal;
  battle.legalChoices(0, {}, legal);
  EXPECT_EQ(toText(std::span(legal).first(1)), "move 0");
  Battle copy = battle;
  copy.reseed(9);
  EXPECT_FALSE(copy.choose(0, std::span(legal).first(1)));
  EXPECT_FALSE(copy.endNow());
  EXPECT_TRUE(copy.isOver() && !battle.isOver());
}

TEST(FormatOneBattle, ShowsAPlayerWhatItHasSeen) {
  Battle battle = makeBattle(starterPack());
  EXPECT_FALSE(battle.forgetAnswer(1));
  std::string log;
  battle.peekLog(0, log);
  fxdb::battle::Observer observer;
  observer.read(log);
  const fxdb::battle::SeenBattle& view = observer.view();
  EXPECT_TRUE(view.terrain.empty() && view.pseudoWeathers.empty() &&
              view.sideConditions[1].empty());
  const fxdb::battle::SeenPlayer& foe = view.players.at(1);
  EXPECT_EQ(foe.teamSize, std::ssize(battle.player(1).mons));
  EXPECT_TRUE(foe.previewed.empty());
  const fxdb::battle::SeenMon& lead = foe.mons.at(0);
  EXPECT_EQ(lead.maxHp, 100);
  EXPECT_EQ(lead.boosts[Boost::SpA], -1);
  EXPECT_TRUE(lead.volatiles.empty() && lead.changedTypes.empty() && !lead.dynamaxed);
}

// The build with the thread sanitizer runs this too.
TEST(FormatOneBattle, ManyThreadsShareOnePack) {
  const fxdb::Pack pack = starterPack();
  const auto play = [pack] {
    Battle battle = makeBattle(pack);
    return playOut(battle) + pack.entries("move").back().contentHash();
  };
  std::vector<std::future<std::string>> logs(8);
  for (std::future<std::string>& log : logs) {
    log = std::async(std::launch::async, play);
  }
  const std::string alone = play();
  for (std::future<std::string>& log : logs) {
    EXPECT_EQ(log.get(), alone);
  }
}

}  // namespace
}  // namespace game
