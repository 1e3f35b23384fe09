#include "tests/runtime/battle/bout.h"

namespace fxdb::test {
namespace {

using battle::BattleType;

battle::Setup withType(BattleType type, const Mons& a, const Mons& b) {
  battle::Setup setup = setupOf(a, b);
  setup.type = type;
  return setup;
}

TEST(BattleTurns, StatsComeFromLevelNatureIvsAndEvs) {
  const Bout bout({mon("Ann", {"Din"},
                       {.species = "Kilnhorn",
                        .nature = battle::Nature::Jolly,
                        .evs = {{252, 128, 0, 0, 0, 128}},
                        .ivs = {{31, 0, 31, 0, 0, 0}}})},
                  {mon("Bob")});
  const battle::MonView ann = bout.view(0);
  EXPECT_EQ(ann.maxHp, 197);
  EXPECT_EQ(std::vector(ann.stats.begin() + 1, ann.stats.end()),
            std::vector<std::uint16_t>({131, 105, 63, 75, 111}));
}

TEST(BattleTurns, AnIllegalChoiceIsRefusedAndTheBattleGoesOn) {
  battle::Setup setup = setupOf({mon("Ann", {"Din"}), mon("Cy")}, {mon("Bob")});
  setup.options.allowPass = false;
  Bout bout(setup);
  for (const auto& [choice, expected] : Cases{{"move 1", "no move in that slot"},
                                              {"move x", "not a number"},
                                              {"move 0,1", "takes no target"},
                                              {"move 0,mega", "cannot Mega Evolve"},
                                              {"move 0;move 0", "more choices than Mons"},
                                              {"switch 0", "on the field already"},
                                              {"switch 2", "no such member"},
                                              {"pass", "must move or switch"},
                                              {"shift", "Triples"},
                                              {"escape", "no escape"},
                                              {"item nettletea,-1", "do not allow bag items"},
                                              {"dance", "'dance'"}}) {
    EXPECT_THAT(reason(bout.battle.choose(0, choice)), HasSubstr(expected));
    EXPECT_TRUE(bout.battle.awaits(0)) << choice;
  }
  EXPECT_THAT(bout.outcome("move 0", "move 0"), Contains("damage|mon:Bob,b,1|health:145/200"));
}

TEST(BattleTurns, LegalChoicesListMovesAndSwitches) {
  battle::Setup setup = setupOf({mon("Ann", {"Din", "Dawdle"}), mon("Cy")}, {mon("Bob")});
  setup.options.allowPass = false;
  std::vector<battle::Choice> legal;
  Bout(setup).battle.legalChoices(0, {}, legal);
  EXPECT_EQ(battle::toText(legal), "move 0;move 1;switch 1");
}

TEST(BattleTurns, PriorityComesBeforeSpeed) {
  Bout bout({mon("Ann", {"Din", "Dart In"})},
            {mon("Bob", {"Din"}, {.nature = battle::Nature::Timid})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"damage|mon:Ann,a,1|health:145/200", "damage|mon:Bob,b,1|health:145/200"}));
  EXPECT_EQ(bout.outcome("move 1", "move 0"),
            Lines({"damage|mon:Bob,b,1|health:114/200", "damage|mon:Ann,a,1|health:90/200"}));
}

TEST(BattleTurns, ASwitchComesBeforeMovesAndDropsBoosts) {
  Bout bout({mon("Ann", {"Brood"}), mon("Cy")}, {mon("Bob", {"Dart In"})});
  bout.turn("move 0");
  EXPECT_THAT(bout.outcome("switch 1", "move 0"), Contains("damage|mon:Cy,a,1|health:169/200"));
  bout.turn("switch 0");
  EXPECT_EQ(bout.view(0).boosts, battle::Boosts{});
}

TEST(BattleTurns, ASelfSwitchAsksInTheMiddleOfTheTurn) {
  Bout bout({mon("Ann", {"Hit and Run"}), mon("Cy")}, {mon("Bob", {"Din"})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"damage|mon:Bob,b,1|health:172/200", "switchout|mon:Ann,a,1"}));
  EXPECT_EQ(bout.battle.request(0).value().kind, battle::Request::Kind::Switch);
  EXPECT_FALSE(bout.battle.awaits(1));
  EXPECT_THAT(bout.answer(0, "switch 1"), Contains("damage|mon:Cy,a,1|health:145/200"));
}

TEST(BattleTurns, HandOverPassesBoostsAndVolatiles) {
  Bout bout({mon("Ann", {"Brood", "Effigy", "Hand Over"}), mon("Cy")}, {mon("Bob")});
  bout.turn("move 0");
  bout.turn("move 1");
  bout.turn("move 2");
  bout.answer(0, "switch 1");
  EXPECT_EQ(bout.view(0, 1).boosts[battle::Boost::SpA], 2);
  EXPECT_EQ(bout.view(0, 1).volatileIds, Lines({"effigy"}));
}

TEST(BattleTurns, AForcedSwitchDragsInAnother) {
  Bout bout({mon("Ann", {"Shoo"})}, {mon("Bob"), mon("Di")});
  EXPECT_EQ(
      only("drag", bout.turn("move 0")),
      Lines({"drag|player:b|position:1|name:Di|health:200/200|species:Dummy|level:50|gender:U"}));
  EXPECT_EQ(Bout({mon("Ann", {"Shoo"})}, {mon("Bob")}).outcome("move 0"),
            Lines({"fail|mon:Ann,a,1"}));
}

TEST(BattleTurns, AFaintedMonIsReplacedUntilNoneIsLeft) {
  Bout bout({mon("Ann", {"Din"})}, {mon("Bob", {"Din"}, {.hp = 1}), mon("Di", {"Din"}, {.hp = 1})});
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"damage|mon:Bob,b,1|health:0", "faint|mon:Bob,b,1"}));
  EXPECT_THAT(reason(bout.battle.choose(1, "switch 0")), HasSubstr("Bob has fainted"));
  bout.answer(1, "switch 1");
  EXPECT_EQ(bout.outcome("move 0", "move 0"),
            Lines({"damage|mon:Di,b,1|health:0", "faint|mon:Di,b,1", "win|side:0"}));
  EXPECT_EQ(bout.battle.winner(), 0);
  EXPECT_EQ(reason(bout.battle.choose(0, "move 0")), "the battle is over");
}

TEST(BattleTurns, ASpreadMoveDealsThreeQuartersToEach) {
  Bout bout(
      withType(BattleType::Doubles, {mon("Ann", {"Din"}), mon("Cy")}, {mon("Bob"), mon("Di")}));
  EXPECT_EQ(bout.turn("move 0;pass", "pass;pass"),
            Lines({"move|mon:Ann,a,1|name:Din|spread:Bob,b,1;Di,b,2",
                   "damage|mon:Bob,b,1|health:158/200", "damage|mon:Di,b,2|health:158/200"}));
}

TEST(BattleTurns, AMoveCanBeAimedAtAnAlly) {
  Bout bout(withType(BattleType::Doubles, {mon("Ann", {"Egg On"}), mon("Cy", {"Shoulder Barge"})},
                     {mon("Bob"), mon("Di")}));
  EXPECT_THAT(reason(bout.battle.choose(0, "move 0,1;pass")), HasSubstr("cannot be aimed there"));
  EXPECT_THAT(reason(bout.battle.choose(0, "pass;move 0")), HasSubstr("needs a target"));
  EXPECT_EQ(bout.outcome("move 0,-2;move 0,2", "pass;pass"),
            Lines({"singleturn|mon:Cy,a,2|move:Egg On", "damage|mon:Di,b,2|health:113/200"}));
}

TEST(BattleTurns, BeckonRedirectsAMove) {
  Bout bout(withType(BattleType::Doubles, {mon("Ann", {"Shoulder Barge"}), mon("Cy")},
                     {mon("Bob", {"Beckon"}), mon("Di")}));
  EXPECT_EQ(bout.outcome("move 0,2;pass", "move 0;pass"),
            Lines({"singleturn|mon:Bob,b,1|move:Beckon", "damage|mon:Bob,b,1|health:145/200"}));
}

TEST(BattleTurns, ShiftingBringsTheFarFoeIntoReach) {
  Bout bout(withType(BattleType::Triples, {mon("Ann", {"Dart In"}), mon("Cy"), mon("Ed")},
                     {mon("Bob"), mon("Di"), mon("Flo")}));
  EXPECT_THAT(reason(bout.battle.choose(0, "move 0,1;pass;pass")),
              HasSubstr("cannot be aimed there"));
  EXPECT_THAT(reason(bout.battle.choose(0, "pass;shift;pass")), HasSubstr("at an edge"));
  bout.turn("shift;pass;pass", "pass;pass;pass");
  EXPECT_EQ(bout.active(0), Lines({"Cy", "Ann", "Ed"}));
  EXPECT_EQ(bout.outcome("pass;move 0,1;pass", "pass;pass;pass"),
            Lines({"damage|mon:Bob,b,1|health:169/200"}));
}

TEST(BattleTurns, AMonThatShiftedIntoAnEmptyCentreIsReplaced) {
  const battle::MonSetup frail = {.hp = 1};
  Bout bout(withType(BattleType::Triples,
                     {mon("Ann", {"Dawdle"}, frail), mon("Cy", {"Dawdle"}, frail), mon("Ed"),
                      mon("Gil"), mon("Hal")},
                     {mon("Bob"), mon("Di", {"Dart In"}),
                      mon("Flo", {"Shoulder Barge"}, {.nature = battle::Nature::Brave})}));
  EXPECT_EQ(only("faint", bout.turn("shift;pass;pass", "pass;move 0,2;move 0,2")),
            Lines({"faint|mon:Cy,a,2", "faint|mon:Ann,a,2"}));
  bout.answer(0, "switch 3;switch 4");
  EXPECT_EQ(bout.active(0), Lines({"Gil", "Hal", "Ed"}));
  EXPECT_EQ(bout.battle.request(0).value().kind, battle::Request::Kind::Turn);
}

TEST(BattleTurns, PlayersShareASideInAMultiBattle) {
  battle::Setup setup =
      withType(BattleType::Multi, {mon("Ann", {"Din"})}, {mon("Bob", {"Dawdle"}, {.hp = 1})});
  setup.sides[0].players.push_back({"c", "C", {{mon("Cy")}}});
  setup.sides[1].players.push_back({"d", "D", {{mon("Di")}}});
  Bout bout(setup);
  bout.turn("move 0");
  bout.answer(2, "pass");
  const Lines lines = bout.answer(3, "pass");
  EXPECT_THAT(lines, Contains("faint|mon:Bob,b,1"));
  EXPECT_THAT(lines, Contains("damage|mon:Di,d,2|health:158/200"));
  EXPECT_FALSE(bout.battle.isOver());
}

TEST(BattleTurns, TeamPreviewPicksAndOrders) {
  battle::Setup setup = setupOf({mon("Ann"), mon("Cy"), mon("Ed")}, {mon("Bob"), mon("Di")});
  setup.rules = {"Team Preview", "Picked Team Size = 2"};
  Bout bout(setup);
  EXPECT_THAT(bout.opening, Contains("teampreview|pick:2"));
  EXPECT_THAT(reason(bout.battle.choose(0, "team 1 1")), HasSubstr("only once"));
  EXPECT_THAT(bout.turn("team 2 0", "team 1 0"), Contains("teamsize|player:a|size:2"));
  EXPECT_EQ(bout.active(0), Lines({"Ed"}));
  EXPECT_EQ(bout.active(1), Lines({"Di"}));
}

TEST(BattleTurns, ForfeitingLoses) {
  Bout bout({mon("Ann")}, {mon("Bob")});
  const Lines lines = bout.turn("forfeit");
  EXPECT_THAT(lines, Contains("forfeited|player:a"));
  EXPECT_THAT(lines, Contains("win|side:1"));
}

TEST(BattleTurns, EndingEarlyFavoursTheHealthierSide) {
  Bout bout({mon("Ann", {"Dawdle"}, {.hp = 100})}, {mon("Bob")});
  EXPECT_EQ(reason(bout.battle.endNow()), "accepted");
  EXPECT_EQ(bout.takeLines(), Lines({"win|side:1"}));
}

TEST(BattleTurns, TheTurnLimitEndsABattle) {
  Bout bout({mon("Ann")}, {mon("Bob")});
  while (bout.battle.turn() < 999) {
    bout.turn("pass");
  }
  bout.turn("pass");
  EXPECT_EQ(reason(bout.battle.proceed()), "accepted");
  EXPECT_TRUE(bout.battle.isOver());
  EXPECT_EQ(bout.battle.turn(), 1000);
  EXPECT_FALSE(bout.battle.winner());
}

}  // namespace
}  // namespace fxdb::test
