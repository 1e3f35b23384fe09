#include "runtime/base/invariant.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// Has the starter game as `game.fxdb`, and its teams in `teams`.
class BattleCommands : public testing::Test, protected Workspace {
 protected:
  void SetUp() override {
    const CommandResult built =
        shell("cp -r '" + projectFile("content") +
              "' content && mv content/teams . && fxdb build content -o game.fxdb");
    ASSERT_EQ(built.status, 0) << built.err;
  }
};

TEST_F(BattleCommands, BattleNarratesTurns) {
  const CommandResult result = shell("fxdb battle game.fxdb teams/duel.json");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("Wren sends out Kilnhorn."));
  EXPECT_THAT(result.out, HasSubstr("\nTurn 1\n"));
}

TEST_F(BattleCommands, ResumePlaysOnAfterTheLastStep) {
  const std::string battle = "fxdb battle game.fxdb ";
  ASSERT_EQ(shell("echo 1 | " + battle + "teams/duel.json --play wren --save a.jsonl").status, 0);
  EXPECT_THAT(shell(battle + "a.jsonl --play wren --resume </dev/null").out,
              AllOf(HasSubstr("\nTurn 2\n"), Not(HasSubstr("\nTurn 3\n"))));
  EXPECT_THAT(shell(battle + "a.jsonl --resume --save b.jsonl").out, HasSubstr(" wins."));
  EXPECT_EQ(shell("fxdb replay game.fxdb b.jsonl").status, 0);
  // A set-up has no steps, so it starts.
  EXPECT_EQ(shell(battle + "teams/duel.json --resume").out, shell(battle + "teams/duel.json").out);

  const CommandResult changed =
      shell("sed 's/turn:2/turn:7/' a.jsonl > c.jsonl && " + battle + "c.jsonl --resume");
  EXPECT_EQ(changed.status, 2);
  EXPECT_THAT(changed.err, AllOf(HasSubstr("c.jsonl:1:"), HasSubstr("cannot be resumed")));
  EXPECT_THAT(shell(battle + "a.jsonl --resume --seed 1").err, HasSubstr("takes no --seed"));
  EXPECT_THAT(shell(battle + "--resume").err, HasSubstr("needs the FILE"));
}

TEST_F(BattleCommands, WarnsOfAMisspeltRuleAndRefusesToReplayASetUp) {
  const CommandResult misspelt = shell(
      "sed 's/House Rules/Hose Rules/' teams/duel.json > a.json && fxdb battle game.fxdb a.json");
  EXPECT_THAT(misspelt.err, AllOf(StartsWith("a.json:"), HasSubstr("warning: there is no clause")));
  EXPECT_EQ(shell("fxdb replay game.fxdb teams/duel.json").status, 2);
}

TEST_F(BattleCommands, WarnsOfANameAtItsPlaceAndOfATeamThatBreaksTheRules) {
  ASSERT_EQ(
      shell(R"(sed 's/"House Rules"/"Max Level = 9",\n"-Nobody"/' teams/duel.json >a.json)").status,
      0);
  const std::string line = shell("grep -n Nobody a.json | cut -d: -f1 | tr -d '\\n'").out;
  for (const char* command : {"battle game.fxdb a.json", "simulate game.fxdb a.json --battles 1",
                              "replay game.fxdb a.json --record"}) {
    const CommandResult result = shell(std::string("fxdb ") + command);
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err,
                AllOf(HasSubstr("a.json:" + line + ":1: warning: '-Nobody' does nothing"),
                      HasSubstr("'wren' breaks the rules: 'Kilnhorn' is above level 9")));
  }
}

TEST_F(BattleCommands, APickedSeedIsPrintedAndPlaysTheSameBattle) {
  const CommandResult result = shell(R"(set -e
      fxdb battle game.fxdb >first 2>note
      fxdb battle game.fxdb $(grep -o -e '--seed [0-9]*' note) >second
      cmp first second)");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.err, "");
}

TEST_F(BattleCommands, SuggestsTheIdOfAnEntryWhoseNameDoesNotFindIt) {
  write("extra/abilities/a.json", R"({"stare": {"name": "Hard Stare", "flags": []}})");
  const CommandResult result = shell(R"(fxdb build content extra -o game.fxdb
      sed 's/"Glower"/"Hard Stare"/' teams/duel.json >a.json; fxdb battle game.fxdb a.json)");
  EXPECT_THAT(result.err, HasSubstr("the one named 'Hard Stare' goes by its id, 'stare'"));
}

TEST_F(BattleCommands, EveryCommandShowsAScriptErrorWithItsRoot) {
  write("mods/extra/abilities/a.json", R"json({"glower": {"name": "Glower", "flags": [],
      "effect": {"callbacks": {"on_start": ["$none = 0", "log: str('{}', expr(1 / $none))"]}}}})json");
  ASSERT_EQ(shell("fxdb build content mods/extra/ -o game.fxdb").status, 0);
  for (const char* command :
       {"battle game.fxdb teams/duel.json --save saved.jsonl", "replay game.fxdb saved.jsonl",
        "replay game.fxdb saved.jsonl --record >/dev/null", "run game.fxdb ability:glower",
        "simulate game.fxdb teams/duel.json --battles 40 --format json"}) {
    const CommandResult result = shell(std::string("fxdb ") + command);
    EXPECT_THAT(result.out + result.err, HasSubstr(" extra/abilities/a.json:2:")) << command;
  }
  EXPECT_EQ(
      shell("mv content moved; fxdb build moved mods/extra -o b.fxdb; cmp game.fxdb b.fxdb").status,
      0);
}

TEST_F(BattleCommands, PlayReadsChoicesAndExplainsARefusal) {
  write("keys", "move 9\n4\n");
  const CommandResult result =
      shell("cat keys | fxdb battle game.fxdb teams/duel.json --play wren");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("Kilnhorn has no move in that slot"));
  EXPECT_THAT(result.out, HasSubstr("4. Limber Up (Normal, 15/15)"));
  EXPECT_THAT(result.out, HasSubstr("Wren's Kilnhorn uses Limber Up."));
  EXPECT_THAT(result.out, HasSubstr("The input has ended"));
}

TEST_F(BattleCommands, PlayTakesNamesAndQuit) {
  write("keys", "limber up\nQuit\n1\n");
  const CommandResult duel = shell("fxdb battle game.fxdb teams/duel.json --play wren <keys");
  EXPECT_EQ(duel.status, 0);
  EXPECT_THAT(duel.out, HasSubstr("Wren's Kilnhorn uses Limber Up."));
  EXPECT_THAT(duel.out, testing::EndsWith("> The battle stops here.\n"));

  // The second name leaves a target to choose.
  write("keys", "cairnox\nSquall\n3\n");
  EXPECT_THAT(
      shell("fxdb battle game.fxdb teams/doubles.json --play wren <keys").out,
      AllOf(HasSubstr("  3. Squall (Flying, 10/10) at Tamsin's Kettleback\n> "),
            HasSubstr("Wren sends out Cairnox."), HasSubstr("Wren's Wickmoth uses Squall.")));
}

TEST_F(BattleCommands, PlayShowsOnlyWhatThePlayerHasSeen) {
  write("content/abilities/mask.json", R"json({"mask": {"name": "Mask", "flags": [], "effect": {
    "callbacks": {"on_switching_in": "set_illusion: $mon func_call(index: $mon.player.team 1)",
                  "on_residual": "$never = 1 / ($target.hp - $target.hp)"}}}})json");
  const auto member = [](const std::string& name, const std::string& ability) {
    return R"({"species": "Kilnhorn", "level": 50, "moves": ["Dawdle", "Jeer"], "name": ")" + name +
           R"(", "ability": ")" + ability + "\"}";
  };
  const auto side = [](const std::string& id, const std::string& members) {
    return R"({"name": "S", "players": [{"name": "P", "id": ")" + id +
           R"(", "team": {"members": [)" + members + "]}}]}";
  };
  write("masked.json",
        R"({"options": {"seed": 1, "format": {"battle_type": "Doubles", "rules": []}, "side_1": )" +
            side("a", member("Ann", "Glower")) + R"(, "side_2": )" +
            side("b", member("Spy", "Mask") + "," + member("Face", "Glower")) + "}}");
  ASSERT_EQ(shell("fxdb build content -o game.fxdb").status, 0);
  const std::string play = "echo dawdle | fxdb battle game.fxdb masked.json --play a 2>&1";
  for (const char* option : {"", " --log"}) {
    const std::string out = shell(play + option).out;
    EXPECT_THAT(out, AllOf(HasSubstr("100/100 P's Face"), HasSubstr("a script failed")));
    EXPECT_THAT(out, Not(testing::AnyOf(HasSubstr("Spy"), HasSubstr("Mask"), HasSubstr("mask"))));
  }
  EXPECT_THAT(shell(play + " --trace").out, HasSubstr("Mask"));
}

TEST_F(BattleCommands, TraceShowsCallbacksWithTheirPlaces) {
  EXPECT_THAT(
      shell("fxdb battle game.fxdb teams/duel.json --trace --log").out,
      HasSubstr("|effect:ability:Glower|holder:Kilnhorn,wren,1|at:abilities/entrances.json:"));
}

TEST_F(BattleCommands, ASavedBattleReplays) {
  const CommandResult result = shell(
      "fxdb battle game.fxdb teams/duel.json --save saved.jsonl >story && fxdb replay game.fxdb "
      "saved.jsonl");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, "Battles that play as recorded: 1 of 1\n");
}

TEST_F(BattleCommands, ReplayShowsTheFirstDifference) {
  const CommandResult result =
      shell(R"(fxdb battle game.fxdb teams/duel.json --save saved.jsonl >story
      sed -i 's/size:2/size:5/g' saved.jsonl
      fxdb replay game.fxdb saved.jsonl)");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("recorded: teamsize|player:wren|size:5\n"));
  EXPECT_THAT(result.out, HasSubstr("played:   teamsize|player:wren|size:2\n"));
  EXPECT_THAT(result.out, Not(HasSubstr("tamsin")));
}

TEST_F(BattleCommands, RecordingAgainGivesTheSameFile) {
  const CommandResult result = shell(R"(set -e
      fxdb battle game.fxdb teams/duel.json --save saved.jsonl >story
      fxdb replay game.fxdb saved.jsonl --record >again.jsonl
      sed -i 's/time|value:[0-9]*/time/g' saved.jsonl again.jsonl)");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(read("again.jsonl"), read("saved.jsonl"));
}

TEST_F(BattleCommands, ABadSetUpIsReportedWithItsLine) {
  write("bad.json", "{\n\"options\": {}}");
  const CommandResult result = shell("fxdb battle game.fxdb bad.json");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("bad.json:2:12: 'options' lacks the key"));
}

TEST_F(BattleCommands, SimulateGivesTheSameJsonOnAnyNumberOfThreads) {
  const std::string command =
      "timeout 20 fxdb simulate game.fxdb teams/singles.json --battles 100 --format json";
  const std::string json = shell(command + " --threads 1").out;
  for (const std::string key :
       {"battles", "turns", "wins", "win_rate_intervals", "ties", "script_errors", "digest"}) {
    EXPECT_THAT(json, HasSubstr('"' + key + "\":"));
  }
  EXPECT_EQ(shell(command + " --threads 3").out, json);
  EXPECT_NE(shell(command + " --seed 99").out, json);
}

TEST_F(BattleCommands, RandomBattlesOfTheStarterTeamsHaveNoScriptError) {
  // A build that checks its invariants plays many times as slowly.
  const std::string count = detail::kChecksInvariants ? "25" : "500";
  for (const std::string name : {"duel", "singles", "doubles", "showcase"}) {
    const CommandResult result =
        shell("fxdb simulate game.fxdb teams/" + name + ".json --switches --battles " + count);
    EXPECT_THAT(result.out, AllOf(StartsWith(count + " battles"), HasSubstr(" 0 script errors")))
        << name;
  }
}

}  // namespace
}  // namespace fxdb::test
