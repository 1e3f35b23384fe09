#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Commands : public testing::Test, public Workspace {
 protected:
  void SetUp() override {
    Files files = moveFile(R"j("drain_percent": "2/4", "crit_ratio": null,
      "effect": {"on_move_damage": "return $target.hp / 2",
        "on_hit": ["if func_call(has_type: $target fire) and $source != $target:", ["damage: no_source $source 3", "$move.base_power = 7"]],
        "on_try_hit": "return $move.infiltrates"},
      "condition": {"delegates": ["move:jab;on_hit=>"], "local_data": {"values": {"third": [1, 3], "half": 0.5}},
        "on_residual": {"order": 2, "program": "$effect_state.n = $effect_state.n + 1"},
        "on_try_boost": ["$boosts.atk = $boosts.atk * 2", "return $boosts"]})j");
    files["type-chart.json"] = R"({"types": {"Fire": {"Water": 0.5, "Ice": 2}}})";
    files["aliases.json"] = R"({"poke": "jab"})";
    writeRoot("content", files);
    ASSERT_EQ(shell("fxdb build content -o game.fxdb").status, 0);
  }

  std::string hashOf(const std::string& pack) { return Pack::open(path(pack))->contentHash(); }
};

TEST_F(Commands, EachHasHelpAndRefusesADamagedPack) {
  write("cut.fxdb", read("game.fxdb").substr(0, 999));
  for (const auto& [command, arguments] :
       Cases{{"info", ""}, {"verify", ""}, {"dump", ""}, {"unpack", "-o x"}, {"run", "move:jab"}}) {
    EXPECT_THAT(shell("fxdb " + command + " --help").out,
                AllOf(HasSubstr("--format"), HasSubstr("Example")));
    const CommandResult result = shell("fxdb " + command + " cut.fxdb " + arguments);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, AllOf(HasSubstr("cut.fxdb"), HasSubstr("truncated")));
  }
}

TEST_F(Commands, UnpackBuildsToTheSameHash) {
  ASSERT_EQ(shell("fxdb unpack game.fxdb -o back && fxdb build back -o again.fxdb").status, 0);
  EXPECT_EQ(hashOf("again.fxdb"), hashOf("game.fxdb"));
  EXPECT_THAT(shell("fxdb unpack game.fxdb -o back").err, HasSubstr("not empty"));
}

TEST_F(Commands, UnpackOfAPackWithErrorsBuildsCleanly) {
  writeRoot("bad", moveFile(R"("effect": {"on_hit": "$a =", "on_hti": []})"));
  ASSERT_EQ(
      shell("fxdb build bad -o a --keep-going && fxdb unpack a -o back && fxdb build back -o b")
          .status,
      0);
  EXPECT_EQ(hashOf("a"), hashOf("b"));
}

TEST_F(Commands, DumpShowsSourceTreesAndCode) {
  EXPECT_THAT(shell("fxdb dump game.fxdb move:poke").out,
              HasSubstr(R"("on_move_damage": ["return $target.hp / 2"])"));
  EXPECT_THAT(shell("fxdb dump game.fxdb move:jab --tree").out,
              HasSubstr("- Left: Expr: Var: target.hp"));
  EXPECT_THAT(shell("fxdb dump game.fxdb --code").out,
              HasSubstr("move:jab condition on_move_damage (from move:jab;on_hit=>)\n  0 "
                        "load_argument r0 $target"));
  EXPECT_THAT(shell("fxdb dump game.fxdb item:jab").err, HasSubstr("did you mean 'move:jab'?"));
}

TEST_F(Commands, AStrippedPackRunsButHasNoTrees) {
  ASSERT_EQ(shell("fxdb build content -o s --strip").status, 0);
  EXPECT_EQ(shell("fxdb run s move:jab --event on_move_damage --set target.hp=8").out, "4\n");
  EXPECT_THAT(shell("fxdb dump s --tree").err, HasSubstr("--strip"));
  EXPECT_THAT(shell("fxdb unpack s -o x").err, HasSubstr("--strip"));
}

TEST_F(Commands, RunAnswersFromSettingsAndRecordsCalls) {
  for (const auto& [arguments, output] : Cases{
           {"on_move_damage --set target.hp=91", "91/2\n"},
           {"on_hit --set has_type=true",
            "call has_type: $target Fire\ncall damage: $source 3 'no_source'\nset "
            "$move.base_power "
            "= 7\nundefined\n"},
           {"on_hit --set has_type=true --set source=target",
            "call has_type: $target Fire\nundefined\n"},
           {"on_residual --set effect_state.n=4", "set $effect_state.n = 5\nundefined\n"},
           {"on_try_boost --set boosts.atk=-1",
            "{atk: -2, def: ?, spa: ?, spd: ?, spe: ?, acc: ?, eva: ?}\n"},
           {"on_try_hit --set move.is_move=true --set move.effect_state.infiltrates=true",
            "true\n"},
           {"on_try_hit --set move.is_move=false", "undefined\n"},
       }) {
    EXPECT_EQ(shell("fxdb run game.fxdb move:jab --event " + arguments).out, output) << arguments;
  }
}

TEST_F(Commands, RunNamesWhatWasNotGiven) {
  for (const auto& [arguments, message] :
       Cases{{"on_move_damage", "--set target.hp=VALUE"},
             {"on_move_damage --set target.hp=lots", "needs a value of type uint, not 'lots'"},
             {"on_hit", "--set has_type=VALUE"},
             {"on_try_boost", "--set boosts.atk=VALUE"},
             {"on_residual", "no --set gave effect_state.n"}}) {
    const CommandResult result = shell("fxdb run game.fxdb move:jab --event " + arguments);
    EXPECT_EQ(result.status, 1) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
  EXPECT_THAT(shell("fxdb run game.fxdb move:jab").err,
              HasSubstr("choose one with --event; it has on_"));
}

TEST_F(Commands, EvalRunsStatementsAndBlocks) {
  EXPECT_EQ(shell(R"(fxdb eval '$x = 3' 'if $x > 2:' '["$x = 1/2", "return [$x, a]"]')").out,
            "[1/2, 'a']\n");
  EXPECT_EQ(shell("fxdb eval 'return 1/0'").status, 1);
  EXPECT_EQ(shell("fxdb eval 'return +'").status, 1);
}

TEST_F(Commands, EvalBatchGivesALineForEachProgram) {
  write("batch.jsonl",
        "{\"program\": \"return [-6/4, a, true, undefined]\"}\r\n\n{\"program\": [\"return "
        "1/0\"]}\n{}\n");
  const CommandResult result = shell("fxdb eval --batch batch.jsonl");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.out, R"({"value":[{"number":"-3/2"},"a",true,null]}
{"error":"batch.jsonl:3:22: division by zero"}
{"error":"batch.jsonl:4:1: each line needs an object with the key 'program'"}
)");
}

TEST_F(Commands, AFailedWriteToStandardOutputIsReported) {
  EXPECT_EQ(shell("fxdb dump game.fxdb >/dev/full").status, 2);
}

}  // namespace
}  // namespace fxdb::test
