#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Build : public testing::Test, public Workspace {
 protected:
  Build() {
    writeRoot("good", moveFile(R"("effect": {"on_hit": "log_start"}, "pp": 5, "damage": 5)"));
  }
};

TEST_F(Build, ShowsEachMistakeWithItsLineAndACaret) {
  writeRoot("bad", moveFile(R"(  "effect": {"on_hit": "log_strat: with_target"})"));
  const CommandResult result = shell("fxdb build bad -o game.fxdb");
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.out, "");
  EXPECT_EQ(result.err,
            R"(bad/moves/a.json:2:25: error: there is no function 'log_strat' [unknown-function]
    2 |   "effect": {"on_hit": "log_strat: with_target"}}}
      |                         ^~~~~~~~~
      = in move:jab, on_hit
      = help: did you mean 'log_start'?

1 error, 0 warnings
)");
}

TEST_F(Build, AFailureLeavesThePreviousPackUntouched) {
  ASSERT_EQ(shell("fxdb build good -o game.fxdb").status, 0);
  const std::string before = read("game.fxdb");
  write("bad/moves/a.json", "{");
  EXPECT_EQ(shell("fxdb build bad -o game.fxdb").status, 1);
  const CommandResult tooLarge = shell("ulimit -f 8; fxdb build good -o game.fxdb --strip");
  EXPECT_EQ(tooLarge.status, 2);
  EXPECT_THAT(tooLarge.err, HasSubstr("game.fxdb: cannot write"));
  EXPECT_EQ(read("game.fxdb"), before);
  EXPECT_EQ(shell("ls -A | grep tmp").out, "");
}

TEST_F(Build, SaysWhatItCouldNotReadOrWrite) {
  write("stray.json", "{}");
  for (const auto& [command, message] : Cases{
           {"fxdb build missing -o x", "missing: cannot read: No such file"},
           {"mkdir empty; fxdb build empty -o x", "empty: there is no content here"},
           {"fxdb build stray.json -o x", "stray.json: its name does not say what it holds"},
           {"fxdb build good -o missing/x", "missing/x: cannot write: No such file"},
           {"fxdb build good -o empty", "empty: cannot write: Is a directory"},
           {"fxdb build good -o good/moves/a.json", "would overwrite the input"},
           {"fxdb build good -o x --api none.json", "none.json: cannot read"},
           {"fxdb build good -o x --allow cycle", "'cycle' cannot be allowed"},
           {"ln -s b.json good/moves/b.json; fxdb check good",
            "b.json: cannot read: Too many levels"},
           {"fxdb check good/moves/", "give the folder that moves/ is in"},
           {"fxdb info good", "'fxdb build' makes a pack of it"},
           {"fxdb explain dangling", "did you mean 'dangling-id'?"},
           {"fxdb build good", "--output is required"},
           {"fxdb biuld", "did you mean 'build'?"},
       }) {
    const CommandResult result = shell(command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST_F(Build, TakesOneFileAsARoot) {
  EXPECT_THAT(shell("fxdb build good/moves/a.json -o x && fxdb info x --format json").out,
              HasSubstr(R"("move": 1,)"));
}

TEST_F(Build, KeepGoingAndStrictChangeTheStatus) {
  writeRoot("bad", moveFile(R"("pp": [])"));
  writeRoot("odd", moveFile(R"("colour": 1, "pp": 5, "damage": 5)"));
  EXPECT_EQ(shell("fxdb build bad -o x --keep-going && fxdb verify x").status, 0);
  EXPECT_EQ(shell("fxdb check odd").status, 0);
  EXPECT_EQ(shell("fxdb check odd --strict").status, 1);
  EXPECT_EQ(shell("fxdb check --allow unknown-key odd --strict").status, 0);
}

TEST_F(Build, PrintsOneJsonDocument) {
  writeRoot("odd", moveFile(R"("colour": 1, "pp": 5, "damage": 5)"));
  const CommandResult result = shell(R"(fxdb check odd --format json |
    python3 -c 'import json, sys; d = json.load(sys.stdin)["diagnostics"][0]; print(*(d[k] for k in ("severity", "code", "file", "line", "column")))')");
  EXPECT_EQ(result.out, "warning unknown-key odd/moves/a.json 2 1\n");
  EXPECT_EQ(result.err, "");
}

TEST_F(Build, UsersTextStaysText) {
  writeRoot("my $mod #1", moveFile(R"("\u001b[2J\nx": 1, "pp": 5, "damage": 5)"));
  const CommandResult result = shell("fxdb build 'my $mod #1' -o x --depfile x.d");
  EXPECT_THAT(result.err, AllOf(HasSubstr("␛[2J␊x"), Not(HasSubstr("\x1b"))));
  EXPECT_THAT(read("x.d"), HasSubstr(R"(  my\ $$mod\ \#1/moves/a.json)"));
}

TEST_F(Build, WatchRebuildsOnEachSaveAndOutlivesMistakes) {
  write("more.json", R"({"poke": )" + moveWith(R"("pp": 5, "damage": 5)") + "}");
  const CommandResult result = shell(R"(
    mkfifo log
    fxdb build good -o good/game.fxdb --watch 2>log &
    exec 3<log
    next() { while read -r -t 20 line <&3; do [[ $line == *watching* ]] && break; done; echo "$line"; }
    next
    echo '{' > good/moves/b.json; next
    mv more.json good/moves/b.json; next
    kill $!
    fxdb dump good/game.fxdb move:poke | wc -l)");
  EXPECT_EQ(result.out,
            "fxdb: wrote good/game.fxdb; watching for changes\n"
            "fxdb: did not write good/game.fxdb; watching for changes\n"
            "fxdb: wrote good/game.fxdb; watching for changes\n12\n");
}

TEST_F(Build, HeaderHasAConstantForEachIdAndAlias) {
  write("good/aliases.json", R"({"1st": "jab"})");
  EXPECT_THAT(shell("fxdb build good -o x && fxdb header x --namespace my::game").out,
              HasSubstr("namespace my::game::move_ids {\n"
                        "inline constexpr std::string_view k1st = \"1st\";\n"
                        "inline constexpr std::string_view kJab = \"jab\";\n}\n"));
  EXPECT_EQ(shell("fxdb header x --namespace 'a; b'").status, 2);
}

TEST_F(Build, TheStarterContentIsClean) {
  const CommandResult result = shell("fxdb check --strict '" + projectFile("content") + "'");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.err, "");
}

}  // namespace
}  // namespace fxdb::test
