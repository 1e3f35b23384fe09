#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Diff : public testing::Test, public Workspace {
 protected:
  CommandResult diff(const Files& before, const Files& after, const std::string& options = "") {
    shell("rm -rf old new");
    writeRoot("old", before);
    writeRoot("new", after);
    return shell("fxdb diff old new " + options);
  }

  /// The lines between the entry's own and the summary, for two versions of one move.
  std::string details(const std::string& before, const std::string& after) {
    const std::string text = diff(moveFile(before), moveFile(after)).out;
    const std::size_t start = text.find('\n') + 1;
    return text.substr(start, text.find("\n\n") + 1 - start);
  }

  static Files items(const std::string& entries) { return {{"items/a.json", "{" + entries + "}"}}; }
  static std::string item(const std::string& id, const std::string& name,
                          const std::string& effect = "{}") {
    return "\"" + id + R"(": {"name": ")" + name + R"(", "flags": [], "effect": )" + effect + "}";
  }
};

TEST_F(Diff, SeesNoChangeInHowThingsAreWritten) {
  const CommandResult result = diff(
      moveFile(R"("pp": 5, "effect": {"on_move_damage": "return 1+2"})"),
      {{"moves/b.json",
        R"({"JAB": )" +
            moveWith(
                R"j("effect": {"callbacks": {"on_damage": ["# c", "return expr(1 + 2)"]}}, "pp": 5)j") +
            "}"}});
  EXPECT_EQ(result.out, "no changes\n");
  EXPECT_EQ(result.status, 0);
}

TEST_F(Diff, ShowsFieldsByPath) {
  EXPECT_EQ(details(R"("base_power": 40)", R"("base_power": 45, "multihit": [2, 3])"),
            "    base_power: 40 → 45\n    multihit: none → 2, 3\n");
  EXPECT_EQ(details("", R"("hit_effect": {"boosts": {"atk": -1}})"),
            "    hit_effect.boosts.atk: none → -1\n");
  EXPECT_EQ(details(R"("hit_effect": {})", ""), "    hit_effect: {} → none\n");
  EXPECT_EQ(details(R"("secondary_effects": [{"chance": "10%"}])",
                    R"("secondary_effects": [{"chance": "30%"}])"),
            "    secondary_effects[0].chance: 1/10 → 3/10\n");
  EXPECT_EQ(details("", R"("thaws_target": true)"), "    flags: gains ThawsTarget\n");
  EXPECT_EQ(
      details(R"("effect": {"on_hit": {"order": 1}})", R"("effect": {"on_hit": {"priority": 2}})"),
      "    effect.callbacks.on_hit.order: 1 → none\n    effect.callbacks.on_hit.priority: 0 → 2\n");
}

TEST_F(Diff, ShowsScriptsByStatement) {
  EXPECT_EQ(
      details(R"("effect": {"on_hit": ["heal: 1", "if $target.active:", ["heal: 2"], "heal: 3"]})",
              R"("effect": {"on_hit": ["if $target.active:", ["heal: 4"], "heal: 3", "heal: 5"]})"),
      "    effect.callbacks.on_hit: script changed\n"
      "      - heal: 1\n"
      "        if $target.active:\n"
      "      -   heal: 2\n"
      "      +   heal: 4\n"
      "        heal: 3\n"
      "      + heal: 5\n");
}

TEST_F(Diff, IsEmptyExactlyWhenTheHashesMatch) {
  const std::vector<std::string> variants = {
      "",
      R"("effect": {})",
      R"("crit_ratio": null)",
      R"("hit_effect": {})",
      R"("secondary_effects": [{}])",
      R"("effect": {"on_hit": []})",
      R"("effect": {"on_hit": ["return", []]})",
      R"("effect": {"on_hit": ["return"]})",
      R"("$fallback": true)",
      R"("condition": {"duration": 1, "on_end": "return"}, "effect": {"delegates": ["movecondition:jab"]})",
      R"("condition": {"duration": 1, "on_end": "return"}, "effect": {"delegates": ["movecondition:jab"], "duration": 1})",
      R"("condition": {"duration": 1, "on_end": "return"}, "effect": {"delegates": ["movecondition:jab"], "on_end": "return"})"};
  std::vector<std::string> hashes;
  for (const std::string& fields : variants) {
    const std::string name = std::to_string(hashes.size());
    ASSERT_FALSE(writePack(path(name), compileFiles(moveFile(fields)).pack.value()));
    hashes.push_back(Pack::open(path(name))->contentHash());
  }
  for (std::size_t left = 0; left < hashes.size(); ++left) {
    for (std::size_t right = 0; right < left; ++right) {
      EXPECT_EQ(shell("fxdb diff " + std::to_string(left) + " " + std::to_string(right)).status,
                hashes[left] == hashes[right] ? 0 : 1)
          << variants[left] << " against " << variants[right];
    }
  }
}

TEST_F(Diff, CreditsADelegate) {
  const auto version = [](const std::string& factor) {
    return items(item("base", "Base", R"({"on_modify_spe": "return $spe * )" + factor + "\"}") +
                 ", " + item("user", "User", R"({"delegates": ["item:base"]})"));
  };
  EXPECT_THAT(diff(version("2"), version("3")).out,
              AllOf(HasSubstr("~ item:base Base\n"),
                    HasSubstr("~ item:user User (only through item:base)\n")));
}

TEST_F(Diff, FindsRenamesOnlyOnEvidence) {
  Files renamed = items(item("stone", "Stone"));
  EXPECT_EQ(diff(items(item("rock", "Rock")), renamed).out,
            "- item:rock Rock [breaking]\n+ item:stone Stone\n\n1 added, 1 removed; 1 breaking\n");
  EXPECT_THAT(diff(items(item("rock", "Stone")), renamed).out,
              StartsWith("> item:stone Stone (renamed from rock) [breaking]\n"));
  EXPECT_THAT(diff(items(item("rock", "Stone")), renamed, "--format markdown").out,
              HasSubstr("- Stone: renamed from rock to stone"));
  renamed["aliases.json"] = R"({"rock": "stone"})";
  const CommandResult result = diff(items(item("rock", "Rock")), renamed, "--fail-on breaking");
  EXPECT_THAT(
      result.out,
      StartsWith("> item:stone Stone (renamed from rock)\n    name: Rock → Stone\n+ alias:rock\n"));
  EXPECT_EQ(result.status, 0);
}

TEST_F(Diff, MarksWhatAShippedGameMayLack) {
  const Files healing =
      moveFile(R"j("effect": {"on_hit": "heal: func_call(max: $target.level 1)"})j");
  EXPECT_EQ(diff(moveFile(""), healing, "--fail-on breaking").status, 0);
  write("partial.json", R"({"name": "battle", "binds_everything": false, "include": [")" +
                            projectFile("schema/battle/api.json") + "\"]}");
  const CommandResult result = diff(moveFile(""), healing, "--fail-on breaking --api partial.json");
  EXPECT_THAT(result.out, AllOf(HasSubstr("needs the event Hit"), HasSubstr("host function heal"),
                                HasSubstr("member mon.level"), HasSubstr("3 breaking")));
  EXPECT_EQ(result.status, 1);
  Files withRule = moveFile("");
  withRule["time.rules"] = "x = sin(1);";
  EXPECT_THAT(diff(moveFile(""), withRule).out, HasSubstr("host function rules.sin"));
  EXPECT_EQ(diff(moveFile(""), moveFile(R"("pp": 2)"), "--fail-on breaking").status, 0);
  ASSERT_FALSE(writePack(path("arena"),
                         compileFiles({{"charms/a.json", "{}"}}, arenaOptions()).pack.value()));
  EXPECT_THAT(shell("fxdb diff old arena").out, HasSubstr("built for the API arena, not battle"));
}

TEST_F(Diff, ComparesTablesAndFilters) {
  Files before = moveFile("");
  Files after = moveFile(R"("pp": 2)");
  before["type-chart.json"] = R"({"types": {"Fire": {"Ice": 2}}})";
  after["type-chart.json"] = R"({"types": {"Fire": {"Ice": 0.5}}})";
  EXPECT_EQ(diff(before, after, "--kind table").out,
            "~ table:type_chart\n    types.Fire.Ice: 2 → 1/2\n\n1 changed\n");
  EXPECT_THAT(diff(before, after, "--id 'J*' --stat").out,
              AllOf(HasSubstr("move "), Not(HasSubstr("table"))));
  EXPECT_EQ(diff(before, after, "--id other").status, 0);
  EXPECT_EQ(diff(before, after, "--id '[ai-k]*'").status, 1);
  EXPECT_EQ(diff(before, after, "--id '[!jt]*'").status, 0);
  EXPECT_EQ(diff(before, after, "--id '[[:alpha:]]*'").status, 1);
  EXPECT_EQ(diff(before, after, "--id '[[:digit:]]*'").status, 0);
  EXPECT_EQ(diff(before, after, "--id '\\j*'").status, 1);
  EXPECT_EQ(diff(before, after, "--kind moves").status, 2);
}

TEST_F(Diff, StrippedPacksCompareAndSaySo) {
  diff(moveFile(R"("effect": {"on_hit": "heal: 1"})"),
       moveFile(R"("effect": {"on_hit": "heal: 2"})"));
  EXPECT_THAT(shell("fxdb build old --strip -o s && fxdb diff s new").out,
              AllOf(HasSubstr("on_hit: script changed\n\n"), HasSubstr("s is stripped")));
  EXPECT_EQ(shell("fxdb diff s old").status, 0);
}

TEST_F(Diff, ABadSideIsNeverAnEmptyDiff) {
  EXPECT_THAT(diff(moveFile(""), {{"moves/a.json", "{"}}).err, HasSubstr("new/moves/a.json"));
  write("empty.fxdb", "");
  for (const std::string side : {"new", "empty.fxdb", "missing.fxdb"}) {
    const CommandResult result = shell("fxdb diff " + side + " " + side);
    EXPECT_EQ(result.status, 2);
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, HasSubstr(side));
  }
}

class DiffOfMarkup : public Diff {
 protected:
  std::string render(const std::string& format) {
    const std::string name = R"(<img src=x onerror=document.title='run'> *a* [b](c) \u001b)";
    return diff(items(item("a", name, R"({"on_start": "log: x"})") + ", " + item("b", "Plain")),
                items(item("a", name, R"({"on_start": "log: '</td><b>```'"})")),
                "--format " + format)
        .out;
  }
};

TEST_F(DiffOfMarkup, StaysTextInEveryFormat) {
  EXPECT_THAT(render("text"), Not(HasSubstr("\x1b")));
  EXPECT_THAT(
      render("markdown --scripts"),
      AllOf(Not(HasSubstr("<img")), HasSubstr(R"(\*a\* \[b\](c))"), HasSubstr("``````diff")));
  EXPECT_THAT(render("html"), AllOf(Not(HasSubstr("<img")), Not(HasSubstr("<b>"))));
  write("diff.json", render("json"));
  EXPECT_EQ(
      shell(
          R"(python3 -c 'import json; print(json.load(open("diff.json"))["changes"][0]["details"][0]["new"][0])')")
          .out,
      "log: '</td><b>```'\n");
}

TEST_F(DiffOfMarkup, ThePageFiltersInABrowser) {
  if (shell("command -v chromium").status != 0) {
    GTEST_SKIP() << "chromium is not installed";
  }
  write("page.html", render("html"));
  const std::string page = shell(R"(
    sandbox=$([ "$EUID" = 0 ] && echo --no-sandbox)
    timeout 60 chromium --headless $sandbox --disable-gpu --disable-quic --no-first-run --disable-background-networking \
      --disable-component-update --disable-sync --user-data-dir=profile --dump-dom "file://$PWD/page.html#filter=plain")")
                               .out;
  EXPECT_THAT(page, AllOf(HasSubstr("1 of 2 shown"), HasSubstr(R"(data-change="changed" hidden)"),
                          HasSubstr("<title>Content changes")));
}

}  // namespace
}  // namespace fxdb::test
