#include <array>
#include <tuple>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Patches : public testing::Test {
 protected:
  /// The roots are named 0, 1 and so on.
  Compilation build(const std::vector<Files>& roots, CompileOptions options = {}) {
    const Workspace workspace;
    for (const Files& files : roots) {
      options.roots.push_back(workspace.writeRoot(std::to_string(options.roots.size()), files));
    }
    folder_ = workspace.path("");
    options.allow.emplace_back("unusable-entry");
    return *compile(options);
  }

  /// Each as its code, its root, and the roots of its other places.
  std::string describe(const std::vector<Files>& roots, const CompileOptions& options = {}) {
    const Compilation compilation = build(roots, options);
    std::string text;
    for (const auto* list : {&compilation.diagnostics, &compilation.notes}) {
      for (const Diagnostic& each : *list) {
        text += (text.empty() ? "" : ", ") + each.code + " " + each.location.file[folder_.size()];
        for (const Diagnostic::Note& note : each.notes) {
          text += std::string(" ") + note.location.file[folder_.size()];
        }
      }
    }
    return text;
  }

  auto hashOf(const std::vector<Files>& roots, const CompileOptions& options = {}) {
    return Pack::fromBytes(build(roots, options).pack.value())->contentHash();
  }

  static Files moves(const std::string& entries) { return {{"moves/a.json", "{" + entries + "}"}}; }
  static Files patch(const std::string& fields) {
    return moves(R"("jab": {"$patch": true, )" + fields + "}");
  }
  static Files aliases(const std::string& text) { return {{"aliases.json", text}}; }
  static Files chart(const std::string& text) { return {{"type-chart.json", text}}; }

 private:
  std::string folder_;
};

TEST_F(Patches, FindTheirTargetsInAnySpelling) {
  const std::vector<std::array<std::string, 3>> cases = {
      {R"("recoil_percent": "1/4")", R"("recoil": {"percent": {"$scale": 2}})",
       R"("recoil": {"percent": "1/2"})"},
      {R"("recoil": {"percent": "1/4", "struggle": true})", R"("recoil_percent": {"$add": "25%"})",
       R"("recoil": {"percent": "1/2", "struggle": true})"},
      {R"("pp": 5)", R"("pp": {"$scale": 1.1})", R"("pp": 6)"},
      {R"("effect": {"on_hit": "return", "on_hit_order": 4})",
       R"("effect": {"callbacks": {"Hit": "return false"}})",
       R"("effect": {"on_hit": {"order": 4, "program": "return false"}})"},
      {R"("effect": {"on_damage": "return 1"})", R"("effect": {"on_move_damage": "return 2"})",
       R"("effect": {"on_move_damage": "return 2"})"},
      {R"("effect": {"delegate": "movecondition:Jab"})",
       R"("effect": {"delegates": {"$drop": ["movecondition:jab"]}})", ""},
      {R"("secondary_effects": [{"chance": "30%", "effect": {"on_hit": "return"}}, {}])",
       R"("secondary_effects": {"$drop": [{"effect": {"on_hit": ["return"]}, "chance": "3/10"}]})",
       R"("secondary_effects": [{}])"},
      {R"("effect": {"local_data": {"moves": {"Tap": )" + moveWith("") + "}}}",
       R"("effect": {"local_data": {"moves": {"tap": {"pp": 3}}}})",
       R"("effect": {"local_data": {"moves": {"tap": )" + moveWith(R"("pp": 3)") + "}}}"}};
  for (const auto& [before, change, after] : cases) {
    EXPECT_EQ(hashOf({moveFile(before), patch(change)}), hashOf({moveFile(after)})) << change;
  }
}

TEST_F(Patches, MistakesAreReportedWhereTheyWereWritten) {
  const Cases cases = {{R"("name": {"$scale": 2})", "bad-patch 1"},
                       {R"("pp": {"$drop": [1]})", "bad-patch 1"},
                       {R"("pp": {"$add": [1]})", "bad-patch 1"},
                       {R"("pp": {"$scale": "2"})", "bad-patch 1"},
                       {R"("pp": {"$scale": "1/0"})", "bad-patch 1"},
                       {R"("pp": {"$ad": 1})", "bad-patch 1"},
                       {R"("pp": {"$add": 1, "$scale": 2})", "bad-patch 1"},
                       {R"("damage": {"$add": 1})", "bad-patch 1"},
                       {R"("flags": {"$add": "Contact"})", "bad-patch 1"},
                       {R"("effect": {"$add": []})", "bad-patch 1"},
                       {R"("name": {"$remove": true})", "bad-patch 1"},
                       {R"("pp": {"$add": 300})", "out-of-range 1 0"},
                       {R"("pp": {"$scale": 9223372036854775807})", "out-of-range 1"},
                       {R"("pp": 1, "pp": 2)", "duplicate-key 1 1"},
                       {R"("flags": {"$drop": ["Contakt"]})", "unknown-enumerator 1"},
                       {R"("ppp": {"$add": 1})", "unknown-key 1"},
                       {R"("typeless": false)", "useless-patch 1"},
                       {R"("effect": {"on_hit": {"$remove": true}})", "useless-patch 1"},
                       {R"("effect": {"on_hit": "nope"})", "unknown-function 1"}};
  for (const auto& [change, expected] : cases) {
    EXPECT_EQ(describe({moveFile(R"("pp": 5)"), patch(change)}), expected) << change;
  }
  EXPECT_EQ(
      describe({moveFile(R"("effect": {"on_hit": "nope"})"),
                patch(R"("effect": {"on_hit": {"order": 1}}, "hit_effect": {"status": "x"})")}),
      "unknown-function 0, dangling-id 1");
}

TEST_F(Patches, APatchOfNothingIsAnErrorWithASuggestion) {
  const Compilation typo = build({moveFile(""), moves(R"("jabb": {"$patch": true, "pp": 1})")});
  EXPECT_EQ(typo.diagnostics.at(0).help, "did you mean 'jab'?");
  EXPECT_FALSE(typo.pack);
  EXPECT_EQ(describe({patch(R"("pp": 1)"), moveFile("")}), "nothing-to-patch 0");
  EXPECT_EQ(describe({moveFile(""), chart(R"({"$patch": true})")}), "nothing-to-patch 1");
  EXPECT_EQ(describe({moveFile(""), moves(R"("jab": {"$remove": true})"), patch(R"("pp": 1)")}),
            "nothing-to-patch 2 1");
}

TEST_F(Patches, APatchMendsAnEntryOrLeavesItAsItWas) {
  EXPECT_EQ(describe({moveFile(R"("pp": "x")"), patch(R"("pp": 1)")}), "");
  EXPECT_EQ(hashOf({moveFile(""), patch(R"("pp": "x")")}, {.roots = {}, .keepGoing = true}),
            hashOf({moveFile("")}));
}

TEST_F(Patches, CopiesCannotLoopOrGrowWithoutLimit) {
  EXPECT_EQ(describe({moves(R"("a": {"$copy": "b"}, "b": {"$copy": "a"})")}), "cycle 0 0");
  EXPECT_EQ(describe({moveFile(""), moves(R"("jab": {"$copy": "jab"})")}), "cycle 1");
  std::string chain = R"("m0": {"$copy": "jab"})";
  for (int link = 1; link < 300; ++link) {
    chain +=
        ", \"m" + std::to_string(link) + R"(": {"$copy": "m)" + std::to_string(link - 1) + "\"}";
  }
  EXPECT_EQ(describe({moveFile(""), moves(chain)}), "");
  const Files large = moveFile(R"("lore": ")" + repeat("x", 1U << 19U) + "\"");
  EXPECT_EQ(describe({large, moves(chain)}), "unknown-key 0, limit-exceeded 1");
}

TEST_F(Patches, TablesAndAliasesChangeOneKeyAtATime) {
  const Files base = chart(R"({"types": {"Fire": {"Ice": 2, "Rock": 0.5}, "Ice": {"Ice": 0.5}}})");
  EXPECT_EQ(hashOf({base, chart(R"({"$schema": "x", "$patch": true,
        "types": {"fire": {"ICE": {"$scale": "1/2"}, "Rock": {"$remove": true}}}})")}),
            hashOf({chart(R"({"types": {"Fire": {"Ice": 1}, "Ice": {"Ice": 0.5}}})")}));
  const Files poke = aliases(R"({"poke": "jab"})");
  const Files removal = aliases(R"({"poke": {"$remove": true}})");
  EXPECT_EQ(hashOf({moveFile(""), poke, removal}), hashOf({moveFile("")}));
  EXPECT_EQ(describe({moveFile(""), removal}), "useless-patch 1");
  const Files entry = moves(R"("poke": {"$copy": "jab"})");
  EXPECT_EQ(hashOf({moveFile(""), poke, entry}), hashOf({moveFile(""), entry}));
}

TEST_F(Patches, RemovingWhatIsNamedShowsBothPlaces) {
  const Files removal = moves(R"("jab": {"$remove": true})");
  const auto naming = [](const std::string& fields) {
    return moves(R"("tap": )" + moveWith(fields));
  };
  for (const auto& [fields, expected] :
       Cases{{R"("hit_effect": {"volatile_status": "jab"})", "dangling-id 1 2"},
             {R"("effect": {"delegates": ["move:jab"]})", "bad-delegate 1 2"},
             {R"("effect": {"on_hit": "add_volatile: $target jab"})", "dangling-id 1 2"}}) {
    EXPECT_EQ(describe({moveFile(""), naming(fields), removal}), expected);
  }
  EXPECT_EQ(describe({moveFile(""), aliases(R"({"poke": "jab"})"), removal}), "dangling-id 1 2");
}

TEST_F(Patches, ModsClashOnlyWhenOneUndoesTheOther) {
  const std::string clash = "mod-conflict 2 1";
  const Files base = moveFile(R"("pp": 5)");
  const std::vector<std::tuple<Files, Files, std::string>> cases = {
      {patch(R"("pp": 1)"), patch(R"("pp": 2)"), clash},
      {patch(R"("pp": 1)"), patch(R"("priority": 2)"), ""},
      {patch(R"("pp": 1)"), patch(R"("pp": {"$add": 2})"), ""},
      {patch(R"("pp": {"$add": 2})"), patch(R"("pp": 1)"), clash},
      {patch(R"("pp": 1)"), base, clash},
      {base, patch(R"("pp": 1)"), clash},
      {patch(R"("flags": {"$add": ["Bite"]})"), patch(R"("flags": {"$add": ["Bite"]})"), ""},
      {patch(R"("flags": {"$add": ["Bite"]})"), patch(R"("flags": {"$drop": ["Bite"]})"), clash},
      {patch(R"("hit_effect": {"force_switch": true})"), patch(R"("hit_effect": null)"), clash},
      {aliases(R"({"a": "jab"})"), aliases(R"({"a": {"$remove": true}})"), clash},
      {Files{{"a.rules", ""}}, Files{{"a.rules", ""}}, clash}};
  for (const auto& [first, second, expected] : cases) {
    EXPECT_EQ(describe({base, first, second}), expected) << second.begin()->second;
  }
}

TEST_F(Patches, NotesFailABuildOnlyIfDenied) {
  const std::vector<Files> roots = {moveFile(""), patch(R"("pp": 1)"), patch(R"("pp": 2)")};
  const Compilation strict = build(roots, {.roots = {}, .strict = true});
  EXPECT_TRUE(strict.pack);
  EXPECT_EQ(strict.notes.at(0).severity, Severity::Note);
  const Compilation denied = build(roots, {.roots = {}, .deny = {"mod-conflict"}});
  EXPECT_FALSE(denied.pack);
  EXPECT_THAT(codesOf(denied), ElementsAre("mod-conflict"));
  EXPECT_THAT(build(roots, {.roots = {}, .allow = {"mod-conflict"}}).notes, IsEmpty());
}

}  // namespace
}  // namespace fxdb::test
