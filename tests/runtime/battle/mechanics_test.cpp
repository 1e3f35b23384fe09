#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

using battle::Role;

battle::Setup withRule(const std::string& rule, const Mons& a, const Mons& b) {
  battle::Setup setup = setupOf(a, b);
  setup.rules = {rule};
  return setup;
}

battle::Setup inTheWild(const Mons& a, const Mons& b, Luck luck = Luck::Quiet) {
  battle::Setup setup = setupOf(a, b, luck);
  setup.rules = {"Bag Items"};
  setup.sides[0].players[0].role.kind = Role::Kind::Protagonist;
  setup.sides[1].players[0].role = {.kind = Role::Kind::Wild, .catchable = true, .escapable = true};
  return setup;
}

TEST(BattleMechanics, MegaEvolutionChangesSpeciesAndAbilityOnce) {
  Bout bout(withRule("Mega Evolution",
                     {mon("Ann", {"Dawdle"}, {.species = "Kilnhorn", .item = "Kiln Core"})},
                     {mon("Bob")}));
  EXPECT_THAT(bout.turn("move 0,mega"),
              Contains("mega|mon:Ann,a,1|species:Kilnhorn-Mega|from:item:Kiln Core"));
  EXPECT_EQ(bout.view(0).ability, "Furnace Heart");
  EXPECT_EQ(bout.view(0).stats[battle::Stat::Atk], 145);
  EXPECT_FALSE(bout.menu(0).can.mega);
}

TEST(BattleMechanics, ACrystalUpgradesAMoveOfItsTypeOnce) {
  Bout bout(withRule("Z-Moves", {mon("Ann", {"Arc Bolt", "Din"}, {.item = "Storm Crystal"})},
                     {mon("Bob")}));
  EXPECT_THAT(reason(bout.battle.choose(0, "move 1,zmove")), HasSubstr("cannot become a Z-Move"));
  EXPECT_THAT(bout.turn("move 0,zmove"),
              Contains("move|mon:Ann,a,1|name:Skysplitter|target:Bob,b,1"));
  // Power 85 becomes 160.
  EXPECT_EQ(bout.view(1).hp, 128);
  EXPECT_FALSE(bout.menu(0).can.zMove);
}

TEST(BattleMechanics, TeraChangesTypeForAttackAndDefence) {
  Bout bout(withRule("Terastallization",
                     {mon("Ann", {"Grave Chill"}, {.teraType = battle::Type::Ghost})},
                     {mon("Bob", {"Din"})}));
  EXPECT_EQ(bout.outcome("move 0,tera", "move 0"),
            Lines({"tera|mon:Ann,a,1|type:Ghost", "supereffective|mon:Bob,b,1",
                   "damage|mon:Bob,b,1|health:90/200", "immune|mon:Ann,a,1"}));
  EXPECT_FALSE(bout.menu(0).can.tera);
}

TEST(BattleMechanics, DynamaxRaisesHealthForThreeTurns) {
  Bout bout(withRule("Dynamax", {mon("Ann", {"Din"})}, {mon("Bob")}));
  EXPECT_EQ(bout.menu(0).maxMoves.at(0).name, "Max Strike");
  EXPECT_THAT(bout.turn("move 0,dyna"), Contains("dynamax|mon:Ann,a,1"));
  // A power of 80 becomes 130, and the same type adds half.
  EXPECT_EQ(bout.view(1).hp, 200 - 88);
  EXPECT_EQ(bout.view(0).maxHp, 300);
  bout.turn("pass");
  EXPECT_THAT(bout.turn("pass"), Contains("revertdynamax|mon:Ann,a,1"));
  EXPECT_EQ(bout.view(0).maxHp, 200);
  EXPECT_FALSE(bout.menu(0).can.dynamax);
}

TEST(BattleMechanics, TransformLastsUntilTheMonLeaves) {
  Bout bout({mon("Ann", {"Mirror"}), mon("Cy")}, {mon("Bob", {"Din"}, {.species = "Cairnox"})});
  EXPECT_EQ(bout.outcome("move 0"), Lines({"transform|mon:Ann,a,1|into:Bob,b,1|species:Cairnox"}));
  EXPECT_EQ(bout.menu(0).moves.at(0).id, "din");
  EXPECT_EQ(bout.view(0).stats[battle::Stat::Atk], 125);
  EXPECT_EQ(bout.view(0).maxHp, 200);
  bout.turn("switch 1");
  EXPECT_EQ(bout.view(0).species, "Dummy");
}

TEST(BattleMechanics, AnIllusionShowsInTheLogUntilItEnds) {
  Bout bout({mon("Ann", {"Dawdle"}, {.ability = "Masquerade"}), mon("Cy")}, {mon("Bob", {"Din"})});
  const Lines lines = bout.outcome("pass", "move 0");
  EXPECT_THAT(lines, Contains("damage|mon:Cy,a,1|health:145/200"));
  EXPECT_THAT(
      lines,
      Contains(
          "replace|player:a|position:1|name:Ann|health:145/200|species:Dummy|level:50|gender:U"));
}

TEST(BattleMechanics, ABagItemIsUsedUp) {
  battle::Setup setup = withRule("Bag Items", {mon("Ann", {"Dawdle"}, {.hp = 50})}, {mon("Bob")});
  setup.sides[0].players[0].team.bag = {{"Nettle Tea", 1}};
  setup.sides[0].players[0].options.hasStrictBag = true;
  Bout bout(setup);
  EXPECT_EQ(bout.turn("item nettletea,-1"),
            Lines({"useitem|player:a|name:Nettle Tea|target:Ann,a,1",
                   "heal|mon:Ann,a,1|from:item:Nettle Tea|health:110/200"}));
  EXPECT_THAT(reason(bout.battle.choose(0, "item nettletea,-1")),
              HasSubstr("the bag has no Nettle Tea"));
}

TEST(BattleMechanics, ABallCatchesAWildMon) {
  Bout bout(inTheWild({mon("Ann")}, {mon("Bob")}));
  EXPECT_THAT(bout.turn("item wickerball"),
              Contains("catch|player:a|mon:Bob,b,1|item:Wicker Ball|shakes:4"));
  EXPECT_EQ(bout.battle.player(0).caught.size(), 1U);
  EXPECT_EQ(bout.battle.winner(), 0);
}

TEST(BattleMechanics, ABallCanFail) {
  battle::Setup setup = inTheWild({mon("Ann")}, {mon("Bob")});
  // The first draw is for a critical capture, and the next ones for the shakes.
  setup.options.forcedDraws[3] = 65535;
  EXPECT_THAT(Bout(setup).turn("item wickerball"),
              Contains("catchfailed|player:a|mon:Bob,b,1|item:Wicker Ball|shakes:1"));
}

TEST(BattleMechanics, ATrainersMonCannotBeCaught) {
  Bout bout(withRule("Bag Items", {mon("Ann")}, {mon("Bob")}));
  EXPECT_THAT(bout.turn("item wickerball"), Contains("uncatchable|player:a|mon:Bob,b,1|thief"));
}

TEST(BattleMechanics, EscapeGetsEasierWithEachTry) {
  Bout bout(inTheWild({mon("Ann", {"Dawdle"}, {.level = 5})}, {mon("Bob")}));
  EXPECT_EQ(bout.turn("escape"), Lines({"cannotescape|player:a"}));
  EXPECT_THAT(bout.turn("escape"), Contains("escaped|player:a"));
  EXPECT_TRUE(bout.battle.isOver());
}

TEST(BattleMechanics, ExperienceRaisesALevelAndOffersAMove) {
  Bout bout(inTheWild({mon("Ann", {"Dart In", "Dawdle", "Brood", "Jeer"}, {.level = 5})},
                      {mon("Bob", {"Dawdle"}, {.level = 5, .hp = 1})}));
  const Lines lines = bout.turn("move 0");
  EXPECT_THAT(lines, Contains("exp|mon:Ann,a,1|exp:101"));
  EXPECT_THAT(lines,
              Contains("levelup|mon:Ann,a,1|level:6|hp:32|atk:16|def:16|spa:16|spd:16|spe:16"));
  EXPECT_EQ(bout.battle.request(0).value().newMove.name, "Din");
  EXPECT_EQ(bout.answer(0, "learnmove 1"),
            Lines({"learnedmove|mon:Ann,a,1|move:Din|forgot:Dawdle", "win|side:0"}));
}

TEST(BattleMechanics, AClauseActsDuringTheBattle) {
  Bout bout(withRule("Sleep Limit", {mon("Ann", {"Poppy Dust"})}, {mon("Bob"), mon("Di")}));
  EXPECT_EQ(bout.outcome("move 0"), Lines({"status|mon:Bob,b,1|status:Slumber"}));
  EXPECT_THAT(bout.outcome("move 0", "switch 1"), Contains("activate|clause:Sleep Limit"));
  EXPECT_FALSE(bout.view(1, 1).summary.status);
}

}  // namespace
}  // namespace fxdb::test
