#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class RootFiles : public testing::Test, public Workspace {
 protected:
  RootFiles() { writeRoot("root", moveFile(R"("pp": 5, "damage": 5)")); }

  /// What is reported as not read after some commands have been run in the root.
  std::vector<std::string> unreadAfter(const std::string& commands) const {
    EXPECT_EQ(shell("cd root && " + commands).status, 0);
    const Result<Compilation> compilation = compile({.roots = {path("root")}});
    std::vector<std::string> names;
    for (const Diagnostic& each : compilation->diagnostics) {
      EXPECT_EQ(each.code, "ignored-file") << each.message;
      names.push_back(each.location.file.substr(path("root/").size()));
    }
    return names;
  }
};

TEST_F(RootFiles, DocumentsPicturesAndManifestsAreNotMistakes) {
  write("root/mod.conf", "name = oars\ndescription = A 6\" oar, and no SPELL at all\nlocal = 1\n");
  EXPECT_THAT(unreadAfter("mkdir docs LICENSES && touch README LICENSE-MIT Licence.txt COPYING "
                          "moves/notes.md docs/a.md docs/a.PNG LICENSES/MIT.txt empty.conf"),
              IsEmpty());
  EXPECT_THAT(unreadAfter("touch readme.json docs/a.json notes.txt"),
              ElementsAre("docs", "notes.txt", "readme.json"));
}

TEST_F(RootFiles, EntriesInAFileNamedAsTestsAreStillContent) {
  const auto before = compile({.roots = {path("root")}})->pack;
  write("root/moves/real.test.json", R"({"tests": {}})");
  EXPECT_THAT(unreadAfter("true"), IsEmpty());
  EXPECT_EQ(compile({.roots = {path("root")}})->pack, before);
  write("root/moves/trial.test.json", R"({"trial": {"name": "Trial"}})");
  EXPECT_THAT(compile({.roots = {path("root")}})->diagnostics, Not(IsEmpty()));
}

TEST_F(RootFiles, AScriptHidesNothingBesideIt) {
  write("root/main.fx", "@include parts/one.inc\n");
  EXPECT_THAT(
      unreadAfter(
          "mkdir -p moves/old lib/deep parts teams/old && "
          "touch moves/old/{a.rules,a.json} lib/{b.RULES,deep/a.json} parts/{one.inc,a.json} "
          "teams/{c.rules,a.json} && mkfifo lib/pipe.fx teams/old/pipe.rules moves/b.json && "
          "ln -s nowhere lib/broken && ln -s loop lib/loop && ln -s .. lib/up && "
          "ln -s ../lib teams/link && ln -s /dev/null lib/device.spells"),
      ElementsAre("lib/broken", "lib/deep", "lib/device.spells", "lib/loop", "lib/pipe.fx",
                  "lib/up", "moves/b.json", "moves/old/a.json", "parts/a.json", "teams/link",
                  "teams/old/pipe.rules"));
}

TEST_F(RootFiles, ASecondFileForOneTableIsReported) {
  write("root/type-chart.JSON", R"({"types": {}})");
  EXPECT_THAT(unreadAfter("cp type-chart.JSON type-chart.json"), ElementsAre("type-chart.json"));
}

TEST_F(RootFiles, AConfIsReadIfItHoldsSpellsOrGlobals) {
  write("root/mod.conf", "min_casttime = 1; SPELL row : \"#row\" = EFFECT SKIP;\n");
  write("root/globals.CONF", "# Only these.\nobscure_chance = 77\n");
  write("root/server.conf", "[network]\nport: 1\n");
  EXPECT_THAT(unreadAfter("true"), ElementsAre("server.conf"));
  EXPECT_THAT(shell("fxdb build root -o x && fxdb dump x").out,
              AllOf(HasSubstr("#row"), HasSubstr("77")));
  write("root/mod.conf", "SPELL : broken\n");
  EXPECT_EQ(shell("fxdb check root").status, 1);
}

TEST_F(RootFiles, AManifestIsAnInputSinceItMayGainASpell) {
  const std::string manifest = write("root/mod.conf", "name = oars\n");
  EXPECT_THAT(compile({.roots = {path("root")}})->inputs, testing::Contains(manifest));
}

TEST_F(RootFiles, EverySortIsASideOfDiff) {
  write("a.rules", "x = 1;");
  write("a.FX", "nop\n");
  write("a.spells", "SPELL row : \"#row\" = EFFECT SKIP;");
  write("a.conf", "min_casttime = 1");
  for (const std::string root :
       {"root", "root/moves/a.json", "a.rules", "a.FX", "a.spells", "a.conf"}) {
    const CommandResult result = shell("r=" + root + R"(
      fxdb build $r -o pack.json && fxdb diff $r pack.json && fxdb diff pack.json $r &&
      { fxdb diff /dev/null $r; [ $? = 1 ]; })");
    EXPECT_EQ(result.status, 0) << root << result.err;
  }
}

TEST_F(RootFiles, APackMayComeFromAPipe) {
  ASSERT_EQ(shell("fxdb build root -o x && mkfifo named").status, 0);
  for (const std::string command :
       {"fxdb info $p", "fxdb verify $p >/dev/null", "fxdb dump $p", "fxdb header $p",
        "fxdb diff $p x >/dev/null", "rm -rf out; fxdb unpack $p -o out"}) {
    const std::string expected = shell("p=/dev/stdin; { " + command + "; } < x").out;
    const CommandResult piped = shell("p=/dev/stdin; cat x | { " + command + "; }");
    EXPECT_EQ(piped.status, 0) << command << piped.err;
    EXPECT_EQ(piped.out, expected) << command;
  }
  EXPECT_EQ(shell("cat x > named & fxdb verify named").status, 0);
}

TEST_F(RootFiles, APipeWithoutAPackIsRefused) {
  for (const auto& [command, message] : Cases{
           {"yes | fxdb info /dev/stdin", "not a pack"},
           {"true | fxdb info /dev/stdin", "empty"},
           {"fxdb build root -o x; head -c 999 x | fxdb info /dev/stdin", "truncated"},
           {"mkfifo named; fxdb info named", "nothing writes to this pipe"},
       }) {
    const CommandResult result = shell(command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace fxdb::test
