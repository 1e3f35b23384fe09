#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Output : public testing::Test, public Workspace {
 protected:
  Output() {
    writeRoot("good", moveFile(R"("pp": 5, "damage": 5)"));
    write("api.json", R"({"name": "small", "include": ["parts/card.schema.json"]})");
    write("parts/card.schema.json", R"({"include": ["fields.md"]})");
    write("parts/fields.md", R"({"kinds": {"card": {"folder": "cards", "fields": {}}}})");
    write("deck/cards/a.json", R"({"ace": {}})");
    EXPECT_EQ(shell("fxdb build good -o game.fxdb").status, 0);
  }

  void buildStarter() const {
    ASSERT_EQ(shell("cp -r '" + projectFile("content") + "' starter && " +
                    "cp starter/teams/duel.json . && fxdb build starter -o starter.fxdb")
                  .status,
              0);
  }
};

TEST_F(Output, NoCommandOverwritesAnInput) {
  buildStarter();
  shell("ln game.fxdb hard; ln -s game.fxdb soft; echo 1 >answers");
  const std::string sums = "cksum game.fxdb starter.fxdb *.json parts/* good/moves/* answers";
  const std::string before = shell(sums).out;
  for (const char* command : {
           "fxdb build good -o good/moves/a.json",
           "fxdb build good -o x --depfile good/../good/moves/a.json",
           "fxdb build deck --api api.json -o parts/fields.md",
           "fxdb header game.fxdb -o game.fxdb",
           "fxdb header game.fxdb -o hard",
           "fxdb header game.fxdb -o soft",
           "fxdb header game.fxdb -o /dev/fd/3 3>>game.fxdb",
           "fxdb schema --api api.json -o parts",
           "fxdb reference --api api.json -o new/../parts",
           "fxdb battle starter.fxdb --save starter.fxdb",
           "fxdb battle starter.fxdb duel.json --save ./duel.json",
           "fxdb battle starter.fxdb duel.json --play wren --save answers <answers",
       }) {
    const CommandResult result = shell(command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr("would overwrite the input")) << command;
  }
  EXPECT_THAT(shell("fxdb unpack game.fxdb -o new/../good").err, HasSubstr("is not empty"));
  EXPECT_EQ(shell("cd good; fxdb unpack ../game.fxdb -o ''").status, 2);
  EXPECT_EQ(shell(sums).out, before);
}

TEST_F(Output, TwoOutputsCannotBeOneFile) {
  for (const char* command : {"fxdb build good -o new --depfile ./new",
                              "ln -s new link; fxdb build good -o new --depfile link",
                              "fxdb build good -o /dev/stdout --format json"}) {
    EXPECT_THAT(shell(command).err, HasSubstr("the same file as the output")) << command;
  }
  EXPECT_EQ(shell("fxdb build good -o /dev/null --depfile /dev/null").status, 0);
}

TEST_F(Output, KeepsTheModeAndWritesThroughLinks) {
  EXPECT_EQ(shell(R"(umask 027; mkdir far; ln -s far/hop first; ln -s end far/hop
    for mode in 600 775 444 600; do
      fxdb build good -o first && stat -c %a far/end && chmod $mode far/end
    done
    readlink first far/hop; ls -A far)")
                .out,
            "640\n600\n775\n444\nfar/hop\nend\nend\nhop\n");
  EXPECT_THAT(shell("ln -s loop loop; fxdb build good -o loop").err, HasSubstr("Too many levels"));
}

TEST_F(Output, WritesIntoStreams) {
  const std::string header = shell("fxdb header game.fxdb").out;
  shell("{ echo one; fxdb header game.fxdb -o /dev/fd/1; echo two; } >log");
  EXPECT_EQ(read("log"), "one\n" + header + "two\n");
  shell("for _ in 1 2; do fxdb header game.fxdb -o /dev/fd/4 4>>twice; done");
  EXPECT_EQ(read("twice"), header + header);
  EXPECT_EQ(shell("fxdb build good -o /dev/fd/1 | cmp - game.fxdb").status, 0);
  EXPECT_EQ(shell("mkfifo pipe; fxdb header game.fxdb -o pipe & timeout 20 cat pipe").out, header);
  EXPECT_EQ(shell("fxdb header game.fxdb -o /dev/fd/9 9>&-").status, 2);
}

TEST_F(Output, LeavesAnotherBuildsTemporaryFileAlone) {
  EXPECT_EQ(
      shell("bash -c 'echo theirs >.fxdb-$$-0.tmp; exec fxdb build good -o x'; cat .fxdb-*").out,
      "theirs\n");
}

TEST_F(Output, NoCommandPrintsAUsersControlCharacters) {
  buildStarter();
  write("odd/moves/a.json", R"({"jab": )" + moveWith(R"("k\u009b\u202e": 1,
    "effect": {"on_hit": "log: '\u001b\u009b\u202e\u200f'"})") +
                                "}");
  shell(
      R"(sed -i 's/"Wren"/"W\\u001b\\u009b\\u202e\\u200f"/' duel.json; fxdb build odd -o odd.fxdb)");
  for (const char* command : {
           "check odd",
           "check odd --format json",
           "check odd --format sarif",
           "dump odd.fxdb",
           "dump odd.fxdb --tree",
           "dump odd.fxdb --code --format json",
           "diff game.fxdb odd.fxdb",
           "diff game.fxdb odd.fxdb --format json",
           "diff game.fxdb odd.fxdb --format markdown --scripts",
           "diff game.fxdb odd.fxdb --format html",
           "run odd.fxdb move:jab",
           "run odd.fxdb move:jab --format json",
           "battle starter.fxdb duel.json",
           "battle starter.fxdb duel.json --log --save /dev/fd/1",
           "simulate starter.fxdb duel.json --battles 1 --log",
       }) {
    const std::string text = shell(std::string("fxdb ") + command + " 2>&1").out;
    EXPECT_THAT(text, testing::AnyOf(HasSubstr("\uFFFD"), HasSubstr("\\u202E"))) << command;
    for (const std::string& control :
         {std::string("\x1b"), std::string("\xc2\x9b"), std::string{'\xe2', '\x80', '\xae'},
          std::string{'\xe2', '\x80', '\x8f'}}) {
      EXPECT_THAT(text, Not(HasSubstr(control))) << command;
    }
  }
}

TEST_F(Output, NamesStayTextInHeadersPagesAndSchemas) {
  write("odd.json", R"({"name": "odd", "kinds": {
    "a-b": {"folder": "cards", "description": "- see https://x.test", "fields": {}},
    "a_b": {"folder": "more", "fields": {}}, "c~ d": {"folder": "most", "fields": {}}}})");
  EXPECT_THAT(shell("fxdb build deck --api odd.json -o x && fxdb header x").out,
              AllOf(HasSubstr("::a_b_ids {"), HasSubstr("::a_b_ids2 {")));
  EXPECT_EQ(shell("fxdb header x --namespace my::class").status, 2);
  EXPECT_THAT(shell("fxdb reference --api odd.json -o pages && cat pages/fields.md").out,
              HasSubstr("\n\\- see https\\://x.test"));
  EXPECT_THAT(shell("fxdb schema --api odd.json").out,
              AllOf(HasSubstr("#/definitions/c~0%20d"), HasSubstr(R"("allowComments": true)"),
                    HasSubstr(R"("allowTrailingCommas": true)")));
}

TEST_F(Output, SarifHasWhatGitHubRequires) {
  writeRoot("odd", moveFile(R"-("[a](1)": 1, "pp": 5, "damage": 5)-"));
  write("odd/moves/stray.dat", "x");
  write("summary.py", R"(import json, sys
run = json.load(sys.stdin)["runs"][0]
for rule in run["tool"]["driver"]["rules"]:
    assert all(rule[key]["text"] for key in ("shortDescription", "fullDescription", "help"))
for result in run["results"]:
    place = result["locations"][0]["physicalLocation"]
    assert min(place["region"][end + part] for end in ("start", "end") for part in ("Line", "Column")) > 0
    print(place["artifactLocation"]["uri"], result["message"]["text"], result["partialFingerprints"])
)");
  const std::string command = "fxdb check ./odd --format sarif | python3 summary.py";
  const CommandResult result = shell(command);
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(result.out, AllOf(StartsWith("odd/moves/a.json a move has no key '[a] (1)'"),
                                HasSubstr("stray.dat"), HasSubstr("primaryLocationLineHash")));
  write("odd/moves/a.json", "\n\n" + read("odd/moves/a.json"));
  EXPECT_EQ(shell(command).out, result.out);
}

TEST_F(Output, NoTypeOfTheSchemaHidesOneOfFlatBuffersOwn) {
  const std::string types = shell("flatc --java -o java '" + projectFile("schema/fxdb.fbs") +
                                  "' && echo && ls java/fxdb/fb")
                                .out;
  EXPECT_THAT(types, HasSubstr("\nPack.java"));
  for (const std::string name : {"Table", "Struct", "Constants", "Offset", "Vector", "BaseVector",
                                 "ByteBuffer", "ByteOrder", "String", "Object", "Verifier"}) {
    EXPECT_THAT(types, Not(HasSubstr("\n" + name + ".java")));
  }
}

TEST_F(Output, TheDepfileListsAnAwkwardNameAsALink) {
  const std::string listed =
      "fxdb build good -o x --depfile x.d && "
      R"(sed -n 's/^\(\.x.*\):$/\1/p' x.d | xargs -r readlink)";
  const CommandResult renamed = shell("mv good/moves/a.json 'good/moves/a=b&c.json'; " + listed);
  EXPECT_EQ(renamed.out, std::filesystem::canonical(path("good/moves/a=b&c.json")).native() + "\n");
  EXPECT_EQ(shell("mv good/moves/* good/moves/a.json; " + listed + "; ls .x.d.links").out, "");
}

TEST_F(Output, WatchSeesWhatTheBuildLookedFor) {
  const CommandResult result = shell(R"(
    mkfifo log; mv parts later; cp -r deck other
    fxdb build root --api api.json -o x --watch 2>log &
    exec 3<log
    next() { while read -r -t 20 line <&3; do [[ $line == *watching* ]] && break; done; echo "${line%% x;*}"; }
    next
    mv later parts; next
    ln -s deck root; next
    echo '{"two": {}}' >other/cards/a.json; ln -s other next; mv -T next root; next
    cp -p other/cards/a.json old; echo '{"ten": {}}' >other/cards/a.json; touch -r old other/cards/a.json; next
    fxdb header x | grep -o kTen
    ln -s nowhere other/cards/b.json; next
    kill $!)");
  EXPECT_EQ(result.out,
            "fxdb: did not write\nfxdb: did not write\nfxdb: wrote\nfxdb: wrote\nfxdb: wrote\n"
            "kTen\nfxdb: did not write\n");
}

TEST_F(Output, WatchSeesAnEditDuringTheFirstBuild) {
  // The build waits at the pipe, by when it has read the file that includes it.
  const CommandResult result = shell(R"(
    mkfifo log; mv parts/fields.md fields; mkfifo parts/fields.md
    fxdb build deck --api api.json -o x --watch 2>log &
    exec 3<log 4>parts/fields.md
    cp fields parts/new; mv parts/new parts/fields.md
    echo '{"include": ["fields.md"], "kinds": {"late": {"folder": "late", "fields": {}}}}' >parts/card.schema.json
    cat fields >&4; exec 4>&-
    read -r -t 20 <&3
    kill $!
    fxdb header x)");
  EXPECT_THAT(result.out, HasSubstr("late_ids"));
}

TEST_F(Output, TheGitRecipeSurvivesEveryStateOfAPack) {
  const CommandResult result = shell("page='" + projectFile("docs/diff.md") + "'" + R"sh(
    export GIT_CONFIG_GLOBAL=/dev/null
    git init -q -b main repo
    eval "$(grep -o 'git -C repo config.*' "$page")"
    cd repo; echo '*.fxdb diff=fxdb' >.gitattributes
    git config user.name test; git config user.email test@example.invalid
    save() { sed -i "s/\"pp\": ./\"pp\": $1/" ../good/moves/a.json; fxdb build ../good -o ./-a.fxdb; git add .; }
    show() { git diff "$@" || echo died; }
    save 1; show --cached; git commit -qm first
    git checkout -qb side; save 2; git commit -qm side
    git checkout -q main; save 3; git commit -qm main
    git merge side >/dev/null; show --cached; git merge --abort
    fxdb build ../good -o ./-a.fxdb --strip; show; git checkout -q .
    git mv ./-a.fxdb b.fxdb; show --cached
    echo damaged >b.fxdb; show
    rm b.fxdb; show)sh");
  EXPECT_THAT(result.out, AllOf(HasSubstr("1 added"), HasSubstr("-a.fxdb\nunmerged"),
                                HasSubstr("-a.fxdb -> b.fxdb"), HasSubstr("1 removed"),
                                Not(HasSubstr("died"))));
  EXPECT_THAT(result.err, Not(HasSubstr("--help")));
}

}  // namespace
}  // namespace fxdb::test
