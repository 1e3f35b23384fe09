#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

TEST(BattleEffects, BoostsScaleDamageAndStopAtSix) {
  Bout bout({mon("Ann", {"Brood", "Kiln Breath"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"boost|mon:Ann,a,1|stat:spa|by:2"}));
  EXPECT_EQ(bout.outcome("move 1"), Lines({"damage|mon:Bob,b,1|health:124/200"}));
  bout.turn("move 0");
  bout.turn("move 0");
  EXPECT_THAT(bout.outcome("move 0"), Contains("boost|mon:Ann,a,1|stat:spa|by:0"));
}

TEST(BattleEffects, ScorchHurtsAndWeakensPhysicalMoves) {
  Bout bout({mon("Ann", {"Brand"})}, {mon("Bob", {"Shoulder Barge"})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"status|mon:Bob,b,1|status:Scorch", "damage|mon:Ann,a,1|health:164/200",
                   "damage|mon:Bob,b,1|from:status:Scorch|health:186/200"}));
  EXPECT_THAT(bout.outcome("move 0"), Contains("fail|mon:Ann,a,1"));
}

TEST(BattleEffects, ATypesConditionGrantsImmunity) {
  Bout bout({mon("Ann", {"Brand"})}, {mon("Bob", {"Dawdle"}, {.species = "Kilnhorn"})});
  EXPECT_EQ(only("status", bout.outcome("move 0")), Lines());
  EXPECT_FALSE(bout.view(1).summary.status);
}

TEST(BattleEffects, IceboundMeltsAfterThreeTries) {
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob", {"Rime Ray"})});
  // After the draws for accuracy and for a critical hit comes the one for the secondary effect.
  setup.options.forcedDraws[3] = 0;
  Bout bout(setup);
  EXPECT_THAT(bout.turn("pass", "move 0"), Contains("status|mon:Ann,a,1|status:Icebound"));
  for (int layer = 0; layer < 3; ++layer) {
    EXPECT_EQ(bout.turn("move 0"), Lines({"cant|mon:Ann,a,1|from:status:Icebound"}));
  }
  EXPECT_EQ(bout.outcome("move 0"), Lines({"curestatus|mon:Ann,a,1|status:Icebound",
                                           "activate|mon:Ann,a,1|move:Dawdle|mood:smug"}));
}

TEST(BattleEffects, BlightGrowsUntilItsVictimLeaves) {
  Bout bout({mon("Ann", {"Fester"})}, {mon("Bob"), mon("Di")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"status|mon:Bob,b,1|status:Blight",
                   "damage|mon:Bob,b,1|from:status:Blight|health:190/200"}));
  EXPECT_EQ(bout.outcome("pass"), Lines({"damage|mon:Bob,b,1|from:status:Blight|health:170/200"}));
  bout.turn("pass", "switch 1");
  EXPECT_THAT(bout.outcome("pass", "switch 0"),
              Contains("damage|mon:Bob,b,1|from:status:Blight|health:160/200"));
}

TEST(BattleEffects, DizzyCanTurnAMoveOnItsUser) {
  Bout bout({mon("Ann", {"Whirligig"})}, {mon("Bob")}, Luck::Always);
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"start|mon:Bob,b,1|condition:Dizzy", "activate|mon:Bob,b,1|condition:Dizzy",
                   "damage|mon:Bob,b,1|from:Dizzy|health:179/200"}));
  EXPECT_EQ(bout.outcome("pass"), Lines());
  EXPECT_EQ(bout.outcome("pass"), Lines({"end|mon:Bob,b,1|condition:Dizzy"}));
}

TEST(BattleEffects, AStartledMonLosesOneTurn) {
  Bout bout({mon("Ann", {"Jump Scare"})}, {mon("Bob", {"Dawdle"}, {.ability = "Jumpy"})});
  EXPECT_THAT(bout.outcome("move 0", "move 0"), Contains("cant|mon:Bob,b,1|from:Startled"));
  EXPECT_EQ(bout.view(1).boosts[battle::Boost::Spe], 2);
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"fail|mon:Ann,a,1", "activate|mon:Bob,b,1|move:Dawdle|mood:smug"}));
}

TEST(BattleEffects, AGuardBlocksAndThenTires) {
  Bout bout({mon("Ann", {"Hunker"})}, {mon("Bob", {"Shoulder Barge"})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"singleturn|mon:Ann,a,1|move:Hunker", "activate|mon:Ann,a,1|move:Hunker"}));
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"fail|mon:Ann,a,1", "damage|mon:Ann,a,1|health:145/200"}));
}

TEST(BattleEffects, AnAbilityStartsOnEntry) {
  const Bout bout({mon("Ann", {"Dawdle"}, {.ability = "Glower"})}, {mon("Bob")});
  EXPECT_THAT(bout.opening, Contains("ability|mon:Ann,a,1|ability:Glower"));
  EXPECT_THAT(bout.opening,
              Contains("unboost|mon:Bob,b,1|stat:atk|by:1|from:ability:Glower|of:Ann,a,1"));
}

TEST(BattleEffects, ASuppressedAbilityDoesNothingUntilItReturns) {
  Bout bout({mon("Ann", {"Blank Stare", "Dart In"})},
            {mon("Bob", {"Dawdle"}, {.ability = "Barbed Hide"})});
  bout.turn("move 0");
  EXPECT_EQ(bout.outcome("move 1"), Lines({"damage|mon:Bob,b,1|health:169/200"}));
  bout.turn("pass");
  EXPECT_EQ(bout.outcome("pass"), Lines({"end|mon:Bob,b,1|move:Blank Stare"}));
  EXPECT_THAT(bout.outcome("move 1"),
              Contains("damage|mon:Ann,a,1|from:ability:Barbed Hide|of:Bob,b,1|health:180/200"));
}

TEST(BattleEffects, SiegeBreakerIgnoresABreakableAbility) {
  const Mons foe = {mon("Bob", {"Dawdle"}, {.ability = "Deaf Ears"})};
  EXPECT_EQ(Bout({mon("Ann", {"Din"})}, foe).outcome("move 0"),
            Lines({"immune|mon:Bob,b,1|from:ability:Deaf Ears"}));
  EXPECT_EQ(Bout({mon("Ann", {"Din"}, {.ability = "Siege Breaker"})}, foe).outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:145/200"}));
}

TEST(BattleEffects, ABerryIsEatenOnce) {
  Bout bout({mon("Ann", {"Din"})}, {mon("Bob", {"Dawdle"}, {.item = "Sunplum", .hp = 150})});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"damage|mon:Bob,b,1|health:95/200", "itemend|mon:Bob,b,1|item:Sunplum|eat",
                   "heal|mon:Bob,b,1|from:item:Sunplum|health:155/200"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:100/200"}));
}

TEST(BattleEffects, AnItemCanBeTakenUnlessItIsBound) {
  Bout loose({mon("Ann", {"Swat Away"})}, {mon("Bob", {"Dawdle"}, {.item = "Whetstone"})});
  EXPECT_THAT(loose.outcome("move 0"),
              Contains("itemend|mon:Bob,b,1|item:Whetstone|from:move:Swat Away|of:Ann,a,1"));
  Bout bound({mon("Ann", {"Swat Away"})}, {mon("Bob", {"Dawdle"}, {.item = "Kiln Core"})});
  EXPECT_EQ(only("itemend", bound.outcome("move 0")), Lines());
}

TEST(BattleEffects, AnOathHoldsItsBearerToOneMove) {
  Bout bout({mon("Ann", {"Din", "Dawdle"}, {.item = "Oath Ring"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"damage|mon:Bob,b,1|health:124/200"}));
  EXPECT_THAT(reason(bout.battle.choose(0, "move 1")), HasSubstr("disabled"));
}

TEST(BattleEffects, SeaFretShieldsItsSideForSixTurns) {
  Bout bout({mon("Ann", {"Sea Fret"})}, {mon("Bob", {"Jeer"})});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"sidestart|side:0|move:Sea Fret"}));
  EXPECT_THAT(bout.outcome("pass", "move 0"), Contains("activate|mon:Ann,a,1|move:Sea Fret"));
  EXPECT_EQ(bout.view(0).boosts, battle::Boosts{});
  for (int turn = 3; turn < 6; ++turn) {
    EXPECT_EQ(bout.outcome("pass"), Lines());
  }
  EXPECT_EQ(bout.outcome("pass"), Lines({"sideend|side:0|move:Sea Fret"}));
  EXPECT_EQ(bout.outcome("pass", "move 0"),
            Lines({"unboost|mon:Ann,a,1|stat:atk|by:1", "unboost|mon:Ann,a,1|stat:spa|by:1"}));
}

TEST(BattleEffects, CaltropsStackTwiceAndHurtOnEntry) {
  Bout bout({mon("Ann", {"Caltrops"})}, {mon("Bob"), mon("Di")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"sidestart|side:1|move:Caltrops|count:1"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"sidestart|side:1|move:Caltrops|count:2"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"fail|mon:Ann,a,1"}));
  EXPECT_THAT(bout.outcome("pass", "switch 1"),
              Contains("damage|mon:Di,b,1|from:move:Caltrops|health:160/200"));
}

TEST(BattleEffects, ASlotConditionReachesWhoeverStandsThere) {
  Bout bout({mon("Ann", {"Morning Dew"}), mon("Cy", {"Dawdle"}, {.hp = 50})}, {mon("Bob")});
  bout.turn("move 0");
  bout.turn("switch 1");
  EXPECT_EQ(bout.view(0, 1).hp, 130);
}

TEST(BattleEffects, APseudoWeatherReversesTheOrder) {
  Bout bout({mon("Ann", {"Widdershins", "Din"}, {.nature = battle::Nature::Timid})},
            {mon("Bob", {"Din"})});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"fieldstart|move:Widdershins"}));
  EXPECT_EQ(bout.outcome("move 1", "move 0"),
            Lines({"damage|mon:Ann,a,1|health:145/200", "damage|mon:Bob,b,1|health:145/200"}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"fieldend|move:Widdershins"}));
}

TEST(BattleEffects, WeatherChangesDamageForFiveTurns) {
  Bout bout({mon("Ann", {"Call Rain", "Breakwater"})}, {mon("Bob")});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"weather|weather:Downpour", "weather|weather:Downpour|residual"}));
  EXPECT_THAT(bout.outcome("move 1"), Contains("damage|mon:Bob,b,1|health:148/200"));
  bout.turn("pass");
  bout.turn("pass");
  EXPECT_EQ(bout.battle.field().weatherId, "downpour");
  EXPECT_EQ(bout.outcome("pass"), Lines({"clearweather"}));
}

TEST(BattleEffects, StillAirSuppressesTheWeather) {
  battle::Setup setup =
      setupOf({mon("Ann", {"Breakwater"})}, {mon("Bob", {"Dawdle"}, {.ability = "Still Air"})});
  setup.weather = "downpour";
  EXPECT_THAT(Bout(setup).outcome("move 0"), Contains("damage|mon:Bob,b,1|health:161/200"));
}

TEST(BattleEffects, TerrainActsOnTheGroundedOnly) {
  Bout bout({mon("Ann", {"Wild Meadow"}, {.hp = 100})},
            {mon("Bob", {"Dawdle"}, {.ability = "Drifter", .hp = 100})});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"fieldstart|move:Wild Meadow",
                   "heal|mon:Ann,a,1|from:move:Wild Meadow|health:110/200"}));
}

TEST(BattleEffects, ResidualsRunByTheirOrder) {
  Bout bout({mon("Ann", {"North Wind"}, {.item = "Moss Poultice", .status = "scorch"})},
            {mon("Bob", {"Dawdle"}, {.species = "Rimelynx"})});
  EXPECT_EQ(bout.outcome("move 0"),
            Lines({"weather|weather:Whiteout", "weather|weather:Whiteout|residual",
                   "damage|mon:Ann,a,1|from:weather:Whiteout|health:190/200",
                   "heal|mon:Ann,a,1|from:item:Moss Poultice|health:191/200",
                   "damage|mon:Ann,a,1|from:status:Scorch|health:177/200"}));
}

TEST(BattleEffects, ALinkedTrapEndsWhenTheTrapperLeaves) {
  Bout bout({mon("Ann", {"Grave Tether"}), mon("Cy")}, {mon("Bob"), mon("Di")});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"start|mon:Bob,b,1|condition:Trapped"}));
  EXPECT_THAT(reason(bout.battle.choose(1, "switch 1")), HasSubstr("Bob is trapped"));
  EXPECT_THAT(bout.outcome("switch 1"), Contains("end|mon:Bob,b,1|condition:Trapped"));
  EXPECT_EQ(reason(bout.battle.choose(1, "switch 1")), "accepted");
}

}  // namespace
}  // namespace fxdb::test
