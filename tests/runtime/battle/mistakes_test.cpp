// Refused answers, and set-ups that play although they are wrong.

#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

TEST(RefusedAnswer, IsNeverPlayedAndWithdrawsTheOneBefore) {
  for (const char* wrong : {"move 0;move 0", "forfeit;move 0", "move 0;", "move 7", "random;x"}) {
    Bout bout({mon("Ann", {"Din"})}, {mon("Bob")});
    ASSERT_EQ(reason(bout.battle.choose(0, "move 0")), "accepted");
    ASSERT_NE(reason(bout.battle.choose(0, wrong)), "accepted") << wrong;
    EXPECT_THAT(bout.answer(1, "pass"), IsEmpty()) << wrong;
    EXPECT_EQ(reason(bout.battle.proceed()), "a player has yet to choose");
    EXPECT_THAT(only("move", bout.answer(0, "pass")), IsEmpty()) << wrong;
    EXPECT_EQ(bout.battle.turn(), 2);
  }
}

TEST(RefusedAnswer, DrawsNoNumber) {
  battle::Setup setup = setupOf({mon("Ann", {"Din", "Dawdle"}), mon("Cy")}, {mon("Bob", {"Din"})});
  setup.options.forcedDraws.clear();
  setup.options.damageRoll = battle::DamageRoll::Random;
  Bout plain(setup);
  Bout refused(setup);
  for (const char* wrong : {"random;random", "switch;x", "move 0,randomtarget;x"}) {
    ASSERT_NE(reason(refused.battle.choose(0, wrong)), "accepted");
    EXPECT_EQ(refused.battle.draws(), plain.battle.draws()) << wrong;
  }
  EXPECT_EQ(refused.turn("move 0", "move 0"), plain.turn("move 0", "move 0"));
}

TEST(RefusedAnswer, UndoesTheScriptsThatCheckedIt) {
  const Pack pack = battlePackWith({{"items/dud.json", R"json({"dud": {"name": "Dud", "flags": [],
      "target": "Active", "effect": {"callbacks": {"on_player_try_use_item":
        ["log: tried", "damage: $target func_call(random: 1 9)", "return false"]}}}})json"}});
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
  setup.rules = {"Bag Items"};
  Bout bout(setup, valueOf(battle::Engine::create(pack)));
  const std::uint64_t draws = bout.battle.draws();
  EXPECT_THAT(reason(bout.battle.choose(0, "item dud")), HasSubstr("cannot be used on Ann"));
  EXPECT_EQ(bout.battle.draws(), draws);
  EXPECT_EQ(bout.view(0).hp, 200);
  EXPECT_THAT(bout.turn("pass"), IsEmpty());
}

Lines warningsOf(const battle::Setup& setup, const battle::Engine& engine = battleEngine()) {
  Lines messages;
  for (const battle::SetupWarning& warning : battle::Battle::check(engine, setup)) {
    messages.push_back(warning.message);
  }
  return messages;
}

TEST(SetupCheck, FindsNamesThatMeanNothing) {
  battle::Setup setup =
      setupOf({mon("Ann", {"Din"}, {.ball = "Orb", .status = "glum"})}, {mon("Bob")});
  setup.weather = "Frogs";
  setup.terrain = "Din";
  setup.sides[0].players[0].team.bag = {{"Nettle Tea", 1}, {"Soup", 1}};
  setup.sides[1].players[0].dex = {"Dummy", "Yeti"};
  EXPECT_EQ(warningsOf(setup), Lines({"the pack has no condition 'Frogs' for the weather",
                                      "the pack has no condition 'Din' for the terrain",
                                      "the pack has no item 'Soup' for the bag",
                                      "the pack has no item 'Orb' for the ball of 'Ann'",
                                      "the pack has no condition 'glum' for the status of 'Ann'",
                                      "the pack has no species 'Yeti' for the dex"}));
  EXPECT_TRUE(battle::Battle::create(battleEngine(), setup));
}

TEST(SetupCheck, FindsRulesThatDoNothing) {
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
  setup.rules = {"-Din",     "+Dummy",    "- Move Tag: Contact",     "-All Items",
                 "!Dynamax", "Bag Items", "Picked Team Size = Auto", "Force Level = 50"};
  EXPECT_THAT(warningsOf(setup), IsEmpty());
  for (const char* rule :
       {"Nap", "!Nap", "-Dinn", "+Dinn", "- Move Tag: Sticky", "Force Level = ten", "Force Level",
        "Obedience Cap = 256", "Bag Items = off"}) {
    setup.rules = {rule};
    EXPECT_EQ(warningsOf(setup).size(), 1U) << rule;
  }
}

TEST(SetupCheck, LooksInsideClauses) {
  const Pack pack = battlePackWith({{"clauses.json", R"({
      "outer": {"name": "Outer", "description": "", "rules": ["Inner", "Outer"]},
      "inner": {"name": "Inner", "description": "", "rules": ["-Dinn"]}})"}});
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
  setup.rules = {"Outer"};
  EXPECT_THAT(warningsOf(setup, valueOf(battle::Engine::create(pack))),
              testing::ElementsAre(StartsWith("in the clause 'inner', '-Dinn' does nothing")));
}

TEST(SetupCheck, FindsTeamsThatBreakTheRules) {
  battle::Setup setup = setupOf({mon("Ann", {"Din"}), mon("Cy", {"Dawdle"}, {.level = 9})},
                                {mon("Bob", {"Dawdle"}, {.level = 9})});
  setup.rules = {"-Din", "Max Level = 10", "Min Team Size = 2"};
  EXPECT_THAT(warningsOf(setup), IsEmpty());
  setup.options.validateTeams = true;
  EXPECT_EQ(warningsOf(setup),
            Lines({"'a' breaks the rules: 'Ann' has the move Din, which is banned",
                   "'a' breaks the rules: 'Ann' is above level 10",
                   "'b' breaks the rules: the team has fewer than 2 Mons"}));
}

}  // namespace
}  // namespace fxdb::test
