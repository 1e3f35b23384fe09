#include "pipeline/driver/project.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Projects : public testing::Test, public Workspace {
 protected:
  Projects() {
    writeRoot("content", moveFile(R"("effect": {"on_move_damage": "return 7"}, "pp": 5)"));
    write("fxdb.json", R"({"roots": ["content"], "output": "out/game.fxdb"})");
  }
};

TEST_F(Projects, CommandsNeedNoArgumentsInAnyFolderBelow) {
  EXPECT_THAT(shell("fxdb info").err, HasSubstr("'fxdb build' makes it"));
  for (const auto& [command, text] : Cases{
           {"check --strict", ""},
           {"build", ""},
           {"info", "Content hash"},
           {"verify", "../../out/game.fxdb: checksum"},
           {"dump", "Jab"},
           {"dump move:jab", "Jab"},
           {"header", "kJab"},
           {"run move:jab", "7"},
           {"diff ..", ""},
           {"unpack -o ../../back --format json", "back/moves"},
       }) {
    const CommandResult result = shell("cd content/moves && fxdb " + command);
    EXPECT_EQ(result.status, 0) << command << result.err;
    EXPECT_THAT(result.out, HasSubstr(text));
  }
}

TEST_F(Projects, TheNearestIsUsed) {
  const std::string inner = write("inner/fxdb.json", "{}");
  write("inner/a/b/c.txt", "");
  EXPECT_EQ(pipeline::findProject(path("inner/a/b")), inner);
  EXPECT_EQ(pipeline::findProject(path("content/moves/")), path("fxdb.json"));
}

TEST_F(Projects, WithoutOneTheMissingArgumentIsNamed) {
  for (const auto& [command, message] : Cases{
           {R"(echo '{"roots": ["content"]}' > fxdb.json; fxdb build)", "names no pack"},
           {"fxdb info", "names no pack"},
           {"rm fxdb.json; fxdb check", "ROOT is required, as there is no fxdb.json"},
           {"fxdb info", "PACK is required, as there is no fxdb.json"},
           {"fxdb simulate a.fxdb", "FILE is required"},
       }) {
    const CommandResult result = shell(command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST_F(Projects, ArgumentsWin) {
  write("fxdb.json", R"({"roots": ["content"], "api": "none.json", "output": "game.fxdb"})");
  write("api.json", R"({"name": "mine", "aliases": "aliases.json"})");
  write("content/aliases.json", "{}");
  EXPECT_EQ(shell("fxdb check").status, 1);
  EXPECT_THAT(shell("fxdb build --api api.json -o other && fxdb info other").out,
              HasSubstr("mine"));
  EXPECT_EQ(read("game.fxdb"), "");
  write("fxdb.json", "{ broken");
  EXPECT_THAT(shell("fxdb build content -o plain && fxdb dump plain").out, HasSubstr("Jab"));
}

TEST_F(Projects, ItsApiIsDescribed) {
  write("api.json", R"({"name": "mine", "kinds": {"gem": {"folder": "gems", "fields": {}}}})");
  write("fxdb.json", R"({"roots": ["content"], "api": "api.json"})");
  EXPECT_EQ(shell("cd content && fxdb schema gem").status, 0);
  EXPECT_EQ(shell("fxdb schema move").status, 2);
}

TEST_F(Projects, ItsCodesAreAllowedAndDenied) {
  writeRoot("content", moveFile(R"("colour": 1, "pp": 5, "damage": 5)"));
  EXPECT_EQ(shell("fxdb check --strict").status, 1);
  write("fxdb.json", R"({"roots": ["content"], "allow": ["unknown-key"]})");
  EXPECT_EQ(shell("fxdb check --strict").status, 0);
  EXPECT_EQ(shell("fxdb check --deny unknown-key").status, 1);
  write("fxdb.json", R"({"roots": ["content"], "deny": ["unknown-key"]})");
  EXPECT_EQ(shell("fxdb check").status, 1);
  EXPECT_EQ(shell("fxdb check --allow unknown-key").status, 0);
}

TEST_F(Projects, EachMistakeHasAPlaceAndAdvice) {
  for (const auto& [text, expected] : Cases{
           {"[]", "1:1 the shortest project"},
           {"{}", "1:1 the shortest project"},
           {"{\n\"root\": [\"content\"]}", "2:1 did you mean 'roots'?"},
           {R"({"roots": "content"})", "1:11 put it in square brackets"},
           {R"({"roots": []})", "1:11 name a folder"},
           {R"({"roots": [3]})", "1:12 "},
           {R"({"roots": [""]})", "1:12 "},
           {R"({"roots": ["content\u0000x"]})", "1:12 "},
           {R"({"roots": ["contnet/moves/"]})", "1:12 did you mean 'content/moves/'?"},
           {R"({"roots": ["."], "roots": ["."]})", "1:18 "},
           {R"({"roots": ["."], "api": "/none/api.json"})", "1:25 "},
           {R"({"roots": ["."], "output": null})", "1:28 "},
           {R"({"roots": ["."], "deny": ["unknown-ky"]})", "1:27 did you mean 'unknown-key'?"},
           {R"({"roots": ["."], "allow": ["cycle"]})", "1:28 take it out"},
           {R"({"roots": ["."], "deny": ["bad-format"], "allow": ["bad-format"]})", "1:52 keep it"},
       }) {
    const pipeline::Project project =
        pipeline::readProject(write("fxdb.json", text), {.roots = true, .api = true});
    ASSERT_EQ(project.mistakes.size(), 1U) << text;
    const Diagnostic& mistake = project.mistakes[0];
    EXPECT_THAT(std::to_string(mistake.location.line) + ":" +
                    std::to_string(mistake.location.column) + " " + mistake.help,
                StartsWith(expected));
  }
}

TEST_F(Projects, AMistakeStopsEveryCommandThatReadsIt) {
  write("fxdb.json", R"({"roots": ["content"], "output": "a.fxdb", "alow": []})");
  const CommandResult result = shell("fxdb build --keep-going --format json");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, AllOf(HasSubstr("bad-project"), HasSubstr(R"("written": false)")));
  EXPECT_EQ(shell("fxdb info").status, 2);
  EXPECT_THAT(shell("rm fxdb.json; mkfifo fxdb.json; fxdb check").err,
              StartsWith("fxdb.json: error: this is not a regular file"));
}

TEST_F(Projects, TheFileIsAnInputButNotContent) {
  write("content/fxdb.json", R"({"roots": ["."], "output": "game.fxdb"})");
  EXPECT_EQ(shell("cd content && fxdb build --strict --depfile ../a.d").status, 0);
  EXPECT_THAT(read("a.d"), AllOf(StartsWith("game.fxdb:"), HasSubstr("  fxdb.json")));
  EXPECT_EQ(shell("fxdb check --strict").status, 0);
  EXPECT_THAT(shell("fxdb build -o fxdb.json").err, HasSubstr("would overwrite the input"));
}

TEST_F(Projects, WatchFollowsTheFile) {
  write("later/moves/b.json", R"({"poke": )" + moveWith(R"("pp": 5, "damage": 5)") + "}");
  const CommandResult result = shell(R"(
    mkfifo log
    fxdb build --watch 2>log &
    exec 3<log
    next() { while read -r -t 20 line <&3; do [[ $line == *watching* ]] && break; done; echo "$line"; }
    save() { echo "$1" > draft && mv draft fxdb.json; }
    next
    save '{'; next
    save '{"roots": ["content", "mod"], "output": "b.fxdb"}'; next
    mv later mod; next
    kill $!
    fxdb dump move:poke | head -2 | grep -c poke)");
  EXPECT_EQ(result.out,
            "fxdb: wrote out/game.fxdb; watching for changes\n"
            "fxdb: did not write a pack; watching for changes\n"
            "fxdb: did not write b.fxdb; watching for changes\n"
            "fxdb: wrote b.fxdb; watching for changes\n1\n");
}

class Init : public testing::Test, public Workspace {};

TEST_F(Init, EachTemplateIsCleanAndItsPrintedCommandsRun) {
  for (const auto& [name, shown] :
       Cases{{"mod", "Otterill"}, {"battle", "Kilnhorn"}, {"game", "duel ("}}) {
    // The package tests compile the game.
    const CommandResult result = shell("t=" + name + R"(
      fxdb init $t "Al's $t" | tail -n +2 | grep -v 'cmake\|build/duel' > steps &&
      echo 'fxdb check --strict; fxdb info' >> steps && bash -e steps)");
    EXPECT_EQ(result.status, 0) << name;
    EXPECT_EQ(result.err, "");
    EXPECT_THAT(result.out, HasSubstr(shown));
  }
}

TEST_F(Init, WritesTheProjectsOwnExamples) {
  EXPECT_EQ(shell("fxdb init battle a && fxdb init game b && diff -r a/content '" +
                  projectFile("content") + "' && diff -r -x fxdb.json b '" +
                  projectFile("docs/duel") + "'")
                .status,
            0);
}

TEST_F(Init, WritesNothingIfAnyNameIsTaken) {
  for (const std::string obstacle :
       {"echo mine > main.cpp", "mkdir content", "ln -s nowhere fxdb.json"}) {
    const CommandResult result = shell("rm -rf here; mkdir here; cd here; " + obstacle +
                                       "; fxdb init game new/..; echo $?; ls -A | wc -l");
    EXPECT_EQ(result.out, "2\n1\n") << obstacle;
    EXPECT_THAT(result.err, HasSubstr("exists already"));
  }
}

}  // namespace
}  // namespace fxdb::test
