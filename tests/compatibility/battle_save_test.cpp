#include <gtest/gtest.h>

#include <fstream>
#include <iterator>

#include "fxdb/battle.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

using fxdb::battle::Battle;
using fxdb::battle::Engine;

/// Doubles in the starter game, in turn 3. Player 0 has answered, and the last turn's log is not
/// taken.
Battle loadFixture() {
  std::ifstream file(inProject("tests/compatibility/save-1/battle.fxsave"), std::ios::binary);
  const std::string bytes(std::istreambuf_iterator<char>(file), {});
  return must(Battle::load(must(Engine::create(starterPack())), std::as_bytes(std::span(bytes))));
}

TEST(VersionOneBattleSave, PlaysOn) {
  Battle battle = loadFixture();
  EXPECT_EQ(battle.turn(), 3);
  EXPECT_FALSE(battle.awaits(0));
  ASSERT_FALSE(battle.choose(1, "move 0,1;move 0,1"));
  std::string log;
  battle.takeLog(log);
  EXPECT_NE(log.find("turn|turn:3\n"), std::string::npos);
  EXPECT_NE(log.find("Boil Over"), std::string::npos);
  EXPECT_EQ(battle.draws(), 30U);
  EXPECT_EQ(battle.player(1).mons.at(1).hp, 59);
  EXPECT_EQ(battle.scriptErrors(), 0U);
}

TEST(VersionOneBattleSave, IsCopiedToAnotherEngine) {
  const Battle root = loadFixture();
  Battle own = must(root.copyTo(must(Engine::create(starterPack()))));
  ASSERT_FALSE(own.endNow() || own.copyFrom(root));
  EXPECT_TRUE(own.save() == root.save());
}

TEST(VersionOneBattleSave, RunsNoEffectWithoutItsCallback) {
  const fxdb::battle::EffectTarget target = {.player = 0, .slot = 1, .side = {}};
  EXPECT_EQ(loadFixture().runEffect("Effigy", target).value_or(fxdb::Error{}).message,
            "'Effigy' has no on_activate");
}

}  // namespace
}  // namespace game
