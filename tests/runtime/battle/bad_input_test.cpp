#include "tests/runtime/battle/bout.h"
#include "tests/support/arena.h"

namespace fxdb::test {
namespace {

using battle::Battle;

/// Why the battle cannot be made or started.
std::string objection(const battle::Setup& setup) {
  Result<Battle> made = Battle::create(battleEngine(), setup);
  return made ? reason(made->start()) : made.error();
}

TEST(BattleBadInput, AScriptErrorIsLoggedWithItsPlaceAndPlayGoesOn) {
  Bout bout({mon("Ann", {"Din"}, {.ability = "Faulty"})}, {mon("Bob")});
  bout.expectedErrors = 1;
  const Lines lines = bout.outcome("move 0");
  ASSERT_EQ(lines.size(), 2U);
  EXPECT_THAT(lines[0], HasSubstr("debug|event:ModifyDamage|effect:Faulty|error:"));
  EXPECT_THAT(lines[0], HasSubstr("abilities/tests.json:4"));
  EXPECT_EQ(lines[1], "damage|mon:Bob,b,1|health:145/200");
}

TEST(BattleBadInput, EffectsThatTriggerEachOtherEndAtTheDepthLimit) {
  Bout bout({mon("Ann", {"Din"}, {.ability = "Echo"})},
            {mon("Bob", {"Dawdle"}, {.ability = "Echo"})});
  bout.expectedErrors = 1;
  EXPECT_THAT(only("debug", bout.turn("move 0")).at(0), HasSubstr("limit of 64 deep"));
  EXPECT_EQ(bout.battle.turn(), 2);
}

TEST(BattleBadInput, ASelectionWithNobodyToSelectLapses) {
  Bout bout({mon("Ann", {"Rouse"}), mon("Cy")}, {mon("Bob")});
  bout.turn("move 0");
  EXPECT_EQ(bout.battle.turn(), 2);
}

TEST(BattleBadInput, ASelectionCannotBePassed) {
  Bout bout({mon("Ann", {"Rouse"}), mon("Cy", {"Din"}, {.hp = 0})}, {mon("Bob")});
  bout.turn("move 0");
  std::vector<battle::Choice> legal;
  bout.battle.legalChoices(0, {}, legal);
  EXPECT_THAT(legal, ElementsAre(battle::Choice{battle::Choice::Kind::Select, 1}));
}

TEST(BattleBadInput, ATurnOfRunawayScriptsEndsInATie) {
  const auto play = [](const std::string& callback) {
    const std::string spin = repeat(R"(["foreach $i in [1, 2, 3, 4, 5, 6, 7, 8]:", )", 12) +
                             R"(["$x = $i ^ 1/2"])" + repeat("]", 12);
    const Pack pack =
        buildPack({{"abilities/a.json", R"({"spin": {"name": "Spin", "flags": [], "effect": {")" +
                                            callback + "\": " + spin + "}}}"}},
                  {.roots = {projectFile("content")}});
    const battle::MonSetup spinner{"Ann", "Kilnhorn", "Spin", {"Din"}, 50};
    Battle battle = *Battle::create(*battle::Engine::create(pack), setupOf({spinner}, {spinner}));
    EXPECT_EQ(reason(battle.start()), "accepted");
    const std::uint64_t atStart = battle.scriptErrors();
    EXPECT_FALSE(battle.choose(0, "move 0") || battle.choose(1, "move 0"));
    return std::pair(battle.isOver(), battle.scriptErrors() - atStart);
  };
  EXPECT_EQ(play("on_before_move"), std::pair(false, std::uint64_t{2}));
  // Four callbacks run out of steps, and then the turn does.
  EXPECT_EQ(play("on_update"), std::pair(true, std::uint64_t{5}));
}

TEST(BattleBadInput, AMoveThatCannotBeDescribedIsViewedAsItIsStored) {
  // The engine refuses so long an id after the callback has returned, outside any script.
  const std::string ability = R"({"fog": {"name": "Fog", "flags": [], "effect": {"callbacks": {
    "on_start_using_move": "$effect_state.thick = !$mon.active",
    "on_override_weather": ["if $effect_state.thick:", ["return str('{}{}', )" +
                              repeat("x", 600) + ", " + repeat("y", 600) + R"json()"]]}}}})json";
  const Pack pack = buildPack({{"abilities/a.json", ability}}, {.roots = {projectFile("content")}});
  const battle::MonSetup ann{"Ann", "Kilnhorn", "Fog", {"Din"}, 50};
  Battle battle = *Battle::create(*battle::Engine::create(pack), setupOf({ann, ann}, {ann}));
  ASSERT_EQ(reason(battle.start()), "accepted");
  const battle::MonView view = battle.player(0).mons.at(1);
  EXPECT_EQ(view.moves.at(0).name, "Din");
  EXPECT_EQ(view.moves.at(0).pp, view.summary.pp.at(0));
  EXPECT_EQ(view.moves.at(0).type, battle::Type::Normal);
  EXPECT_EQ(battle.scriptErrors(), 0U);
}

TEST(BattleBadInput, ANameCannotForgeAFieldOrALine) {
  for (const std::string name : {"X|forged:1", "X\nforged"}) {
    std::vector<battle::Setup> setups(4, setupOf({mon("Ann")}, {mon("Bob")}));
    setups[0].sides[0].name = name;
    setups[1].sides[0].players[0].name = name;
    setups[2].sides[0].players[0].id = name;
    setups[3].sides[0].players[0].team.members[0].name = name;
    for (const battle::Setup& setup : setups) {
      // Refusing the name is as good as cleaning it.
      std::string log;
      if (Result<Battle> made = Battle::create(battleEngine(), setup); made && !made->start()) {
        made->takeLog(log);
      }
      EXPECT_THAT(log, Not(HasSubstr(name.substr(1))));
    }
  }
}

TEST(BattleBadInput, AnUnknownSpeciesIsRefused) {
  EXPECT_THAT(objection(setupOf({mon("Ann", {"Din"}, {.species = "Nobody"})}, {mon("Bob")})),
              HasSubstr("Nobody"));
}

TEST(BattleBadInput, TooManyPlayersAreRefused) {
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
  setup.type = battle::BattleType::Multi;
  for (int number = 0; number < 300; ++number) {
    setup.sides[0].players.push_back({"p" + std::to_string(number), "P", {{mon("Cy")}}});
  }
  EXPECT_THAT(objection(setup), HasSubstr("more than 9 positions"));
}

TEST(BattleBadInput, BadRulesAreRefused) {
  for (const auto& [rule, expected] : Cases{{"Max Team Size = 7", "above 6"},
                                            {"Min Level = 101", "below Min Level"},
                                            {"Force Level = 200", "Force Level is outside"}}) {
    battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
    setup.rules = {rule};
    EXPECT_THAT(objection(setup), HasSubstr(expected));
  }
}

TEST(BattleBadInput, AClauseRefusesATeamAtTheStart) {
  battle::Setup setup = setupOf({mon("Ann"), mon("Cy")}, {mon("Bob")});
  setup.rules = {"House Rules"};
  EXPECT_THAT(objection(setup), HasSubstr("Cy is of the same species as a teammate"));
}

TEST(BattleBadInput, SetTeamChecksEachMon) {
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob")});
  setup.rules = {"Tournament Rules"};
  setup.options.validateTeams = true;
  Result<Battle> made = Battle::create(battleEngine(), setup);
  ASSERT_TRUE(made) << made.error();
  const auto check = [&](const battle::MonSetup& member) {
    return reason(made->setTeam(0, {{member}}));
  };
  EXPECT_THAT(check(mon("Ann", {"Brood"})), HasSubstr("cannot learn Brood"));
  EXPECT_THAT(check(mon("Ann", {"Din"}, {.level = 5})), HasSubstr("before level 6"));
  EXPECT_THAT(check(mon("Ann", {"Din"}, {.level = 51})), HasSubstr("above level 50"));
  EXPECT_THAT(check(mon("Ann", {"Din"}, {.ability = "Glower"})),
              HasSubstr("cannot have the ability Glower"));
  EXPECT_THAT(check(mon("Ann", {"Last Knell"})), HasSubstr("banned"));
  EXPECT_EQ(check(mon("Ann", {"Din"})), "accepted");
}

TEST(BattleBadInput, AnEngineNeedsStruggle) {
  EXPECT_THAT(battle::Engine::create(buildPack(moveFile(""))).error(), HasSubstr("struggle"));
}

TEST(BattleBadInput, AnEngineNeedsTheBattleApi) {
  EXPECT_THAT(battle::Engine::create(Arena("{}").pack).error(), HasSubstr("not for battles"));
}

}  // namespace
}  // namespace fxdb::test
