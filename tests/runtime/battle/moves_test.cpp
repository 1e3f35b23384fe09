#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

TEST(BattleMoves, DamageFollowsTheFormulaWithSameTypeBonus) {
  Bout bout({mon("Ann", {"Shoulder Barge", "Rot Barb"})}, {mon("Bob")});
  EXPECT_EQ(bout.turn("move 0"), Lines({"move|mon:Ann,a,1|name:Shoulder Barge|target:Bob,b,1",
                                        "damage|mon:Bob,b,1|health:145/200"}));
  EXPECT_EQ(bout.outcome("move 1"),
            Lines({"supereffective|mon:Bob,b,1", "damage|mon:Bob,b,1|health:71/200"}));
  EXPECT_EQ(bout.view(0).moves[0].pp, 19);
}

TEST(BattleMoves, LowestRollIs85Percent) {
  battle::Setup setup = setupOf({mon("Ann", {"Breakwater"})}, {mon("Bob")});
  setup.options.damageRoll = battle::DamageRoll::Min;
  EXPECT_EQ(Bout(setup).outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:167/200"}));
}

TEST(BattleMoves, CriticalHitAddsHalf) {
  Bout bout({mon("Ann", {"Shoulder Barge"})}, {mon("Bob")}, Luck::Always);
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"crit|mon:Bob,b,1", "damage|mon:Bob,b,1|health:118/200"}));
}

TEST(BattleMoves, TypeChartResistsAndBlocks) {
  Bout bout({mon("Ann", {"Arc Bolt", "Kiln Breath"})},
            {mon("Bob", {"Dawdle"}, {.species = "Cairnox"})});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"immune|mon:Bob,b,1"}));
  EXPECT_EQ(bout.outcome("move 1"),
            Lines({"resisted|mon:Bob,b,1", "damage|mon:Bob,b,1|health:140/165"}));
}

TEST(BattleMoves, AnInaccurateMoveMissesAndAnExemptOneHits) {
  Bout bout({mon("Ann", {"Geyser Shot", "Unseen Hand"})}, {mon("Bob")}, Luck::Miss);
  EXPECT_EQ(bout.turn("move 0"),
            Lines({"move|mon:Ann,a,1|name:Geyser Shot|noanim", "miss|mon:Bob,b,1"}));
  EXPECT_EQ(bout.outcome("move 1"),
            Lines({"supereffective|mon:Bob,b,1", "damage|mon:Bob,b,1|health:136/200"}));
}

TEST(BattleMoves, MultiHitCountsItsHits) {
  Bout bout({mon("Ann", {"Skipping Stone", "Pummel"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:182/200", "damage|mon:Bob,b,1|health:164/200",
                   "hitcount|hits:2"}));
  EXPECT_THAT(bout.outcome("move 1"), Contains("hitcount|hits:5"));
  EXPECT_EQ(bout.view(1).hp, 164 - (5 * 16));
}

TEST(BattleMoves, SecondaryEffectsReachTargetAndUser) {
  Bout bout({mon("Ann", {"Arc Bolt", "Live Fang"})}, {mon("Bob")}, Luck::Always);
  EXPECT_THAT(bout.outcome("move 0"), Contains("status|mon:Bob,b,1|status:Numb"));
  EXPECT_THAT(bout.outcome("move 1"), Contains("boost|mon:Ann,a,1|stat:spe|by:1"));
}

TEST(BattleMoves, UserEffectFollowsTheHit) {
  Bout bout({mon("Ann", {"Flashover"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:143/200", "unboost|mon:Ann,a,1|stat:spa|by:1",
                   "unboost|mon:Ann,a,1|stat:spd|by:1"}));
}

TEST(BattleMoves, RecoilIsAShareOfTheDamage) {
  Bout bout({mon("Ann", {"Pell-Mell"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:122/200",
                                           "damage|mon:Ann,a,1|from:Recoil|health:177/200"}));
}

TEST(BattleMoves, DrainIsAShareOfTheDamage) {
  Bout bout({mon("Ann", {"Tap Root"}, {.hp = 100})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:168/200",
                   "heal|mon:Ann,a,1|from:Drain|of:Bob,b,1|health:119/200"}));
}

TEST(BattleMoves, HealingStopsAtFullHealth) {
  Bout bout({mon("Ann", {"Patch Up"}, {.hp = 100})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"heal|mon:Ann,a,1|health:190/200"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"heal|mon:Ann,a,1|health:200/200"}));
  EXPECT_THAT(bout.outcome("move 0"), Contains("fail|mon:Ann,a,1|what:heal"));
}

TEST(BattleMoves, OneHitKnockoutSparesAHigherLevel) {
  Bout even({mon("Ann", {"Last Knell"})}, {mon("Bob")}, Luck::Always);
  EXPECT_THAT(even.outcome("move 0"), Contains("ohko|mon:Bob,b,1"));
  EXPECT_EQ(even.view(1).hp, 0);
  Bout uphill({mon("Ann", {"Last Knell"})}, {mon("Bob", {"Dawdle"}, {.level = 51})}, Luck::Always);
  EXPECT_EQ(uphill.outcome("move 0"), Lines({"immune|mon:Bob,b,1"}));
}

TEST(BattleMoves, SelfDestructFaintsTheUser) {
  Bout bout({mon("Ann", {"Blowout"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:115/200", "faint|mon:Ann,a,1", "win|side:1"}));
}

TEST(BattleMoves, AMonWithoutPpStruggles) {
  Bout bout({mon("Ann", {"Din"}, {.pp = {1}})}, {mon("Bob")});
  bout.turn("move 0");
  EXPECT_EQ(bout.menu(0).moves.at(0).id, "struggle");
  bout.turn("move 0");
  EXPECT_EQ(bout.view(1).hp, 145 - 17);
  EXPECT_EQ(bout.view(0).hp, 160);
}

TEST(BattleMoves, DawdleLogsASampledMood) {
  Bout bout({mon("Ann")}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"activate|mon:Ann,a,1|move:Dawdle|mood:smug"}));
}

TEST(BattleMoves, GnawThroughTakesAShareOfWhatIsLeft) {
  Bout bout({mon("Ann", {"Gnaw Through"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:110/200"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:61/200"}));
}

TEST(BattleMoves, FlickerDealsARandomShareOfTheLevel) {
  EXPECT_EQ(Bout({mon("Ann", {"Flicker"})}, {mon("Bob")}, Luck::Always).outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:165/200"}));
  EXPECT_EQ(Bout({mon("Ann", {"Flicker"})}, {mon("Bob")}).outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:136/200"}));
}

TEST(BattleMoves, VaultKickCrashesOnAMiss) {
  Bout bout({mon("Ann", {"Vault Kick"})}, {mon("Bob")}, Luck::Miss);
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"miss|mon:Bob,b,1", "damage|mon:Ann,a,1|from:move:Vault Kick|health:134/200"}));
}

TEST(BattleMoves, FaultLineRollsItsPowerAndSparesTheAirborne) {
  Bout bout({mon("Ann", {"Fault Line"})},
            {mon("Bob"), mon("Di", {"Dawdle"}, {.ability = "Drifter"})});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"activate|move:Fault Line|force:6", "damage|mon:Bob,b,1|health:141/200"}));
  EXPECT_THAT(bout.outcome("move 0", "switch 1"), Contains("immune|mon:Di,b,1"));
}

TEST(BattleMoves, PrismRaySamplesAStatus) {
  Bout bout({mon("Ann", {"Prism Ray"})}, {mon("Bob")}, Luck::Always);
  EXPECT_THAT(bout.outcome("move 0"), Contains("status|mon:Bob,b,1|status:Scorch"));
}

TEST(BattleMoves, StampedeLocksItsUserThenLeavesItDizzy) {
  Bout bout({mon("Ann", {"Stampede", "Dawdle"})}, {mon("Bob", {"Patch Up"})});
  EXPECT_THAT(bout.outcome("move 0", "move 0"), Contains("start|mon:Ann,a,1|condition:Frenzy"));
  EXPECT_TRUE(bout.menu(0).lockedIntoMove);
  EXPECT_EQ(only("end", bout.outcome("move 0", "move 0")), Lines());
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:125/200", "end|mon:Ann,a,1|condition:Frenzy",
                   "start|mon:Ann,a,1|condition:Dizzy"}));
  EXPECT_FALSE(bout.menu(0).lockedIntoMove);
}

TEST(BattleMoves, CloudDiveIsOutOfReachForATurn) {
  Bout bout({mon("Ann", {"Cloud Dive"})}, {mon("Bob", {"Shoulder Barge"})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"prepare|mon:Ann,a,1|move:Cloud Dive", "miss|mon:Ann,a,1"}));
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"damage|mon:Bob,b,1|health:152/200", "damage|mon:Ann,a,1|health:145/200"}));
  EXPECT_EQ(bout.view(0).volatileIds, Lines());
  EXPECT_EQ(bout.view(0).moves[0].pp, 9);
}

TEST(BattleMoves, WindReachesACloudDiveAndHitsHarder) {
  Bout bout({mon("Ann", {"Cloud Dive"})}, {mon("Bob", {"Clearing Gust"})});
  EXPECT_THAT(bout.outcome("move 0", "move 0"), Contains("damage|mon:Ann,a,1|health:161/200"));
}

TEST(BattleMoves, WildCardCallsAnotherMove) {
  Bout bout({mon("Ann", {"Wild Card"})}, {mon("Bob")});
  const Lines moves = only("move", bout.turn("move 0"));
  ASSERT_EQ(moves.size(), 2U);
  EXPECT_THAT(moves[1], HasSubstr("|from:move:Wild Card"));
}

TEST(BattleMoves, SlowBoilReturnsWhatItStored) {
  Bout bout({mon("Ann", {"Slow Boil"})}, {mon("Bob", {"Shoulder Barge"})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"start|mon:Ann,a,1|move:Slow Boil", "damage|mon:Ann,a,1|health:145/200"}));
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"activate|mon:Ann,a,1|move:Slow Boil", "damage|mon:Ann,a,1|health:90/200"}));
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"end|mon:Ann,a,1|move:Slow Boil", "damage|mon:Bob,b,1|health:8/200"}));
}

TEST(BattleMoves, EffigyTakesHitsUntilItBreaks) {
  Bout bout({mon("Ann", {"Effigy"})}, {mon("Bob", {"Shoulder Barge", "Din"})});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"start|mon:Ann,a,1|move:Effigy", "damage|mon:Ann,a,1|health:150/200"}));
  EXPECT_EQ(bout.outcome("pass", "move 0"), Lines({"activate|mon:Ann,a,1|move:Effigy|damage"}));
  EXPECT_EQ(bout.outcome("pass", "move 1"), Lines({"damage|mon:Ann,a,1|health:95/200"}));
  EXPECT_EQ(bout.outcome("pass", "move 0"), Lines({"end|mon:Ann,a,1|move:Effigy"}));
  EXPECT_EQ(bout.outcome("pass", "move 0"), Lines({"damage|mon:Ann,a,1|health:40/200"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"fail|mon:Ann,a,1"}));
}

TEST(BattleMoves, CleanSlateClearsEveryonesBoosts) {
  Bout bout({mon("Ann", {"Brood", "Clean Slate"})}, {mon("Bob", {"Limber Up"})});
  bout.turn("move 0", "move 0");
  EXPECT_EQ(only("clearboosts", bout.outcome("move 1")).size(), 2U);
  EXPECT_EQ(bout.view(0).boosts, battle::Boosts{});
  EXPECT_EQ(bout.view(1).boosts, battle::Boosts{});
}

TEST(BattleMoves, MuzzleJabStopsAndDisablesSoundMoves) {
  Bout bout({mon("Ann", {"Muzzle Jab"})}, {mon("Bob", {"Din", "Dawdle"})});
  EXPECT_THAT(bout.outcome("move 0", "move 0"), Contains("cant|mon:Bob,b,1|from:move:Muzzle Jab"));
  EXPECT_THAT(reason(bout.battle.choose(1, "move 0")), HasSubstr("Bob's Din is disabled"));
  EXPECT_EQ(bout.outcome("pass"), Lines());
  EXPECT_EQ(bout.outcome("pass"), Lines({"end|mon:Bob,b,1|move:Muzzle Jab"}));
  EXPECT_FALSE(bout.menu(1).moves[0].disabled);
}

}  // namespace
}  // namespace fxdb::test
