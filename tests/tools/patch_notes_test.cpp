#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class PatchNotes : public testing::Test, public Workspace {
 protected:
  /// What follows the title and the summary.
  std::string notes(const Files& before, const Files& after, const std::string& options = "") {
    shell("rm -rf old new");
    writeRoot("old", before);
    writeRoot("new", after);
    const CommandResult result = shell("fxdb diff old new --format markdown " + options);
    EXPECT_EQ(result.err, "");
    return result.out.substr(std::min(result.out.find("## "), result.out.size()));
  }

  /// Builds a pack of one plant, for an API with more keys.
  CommandResult buildGarden(const std::string& name, const std::string& keys,
                            const std::string& fields, const std::string& options = "") {
    write(name + ".json", R"({"name": "garden", "events": {"Grow": {}}, "functions": {"wilt": {}},
      "enumerations": {"soil": {"values": [["C", "Clay"], "S"]}},
      "kinds": {"plant": {"folder": "plants", "fields": {"height": {"type": "u8", "default": 1},
      "soil": {"type": "soil?"}, "effect": {"type": "effect"}}}})" +
                              keys + "}");
    write(name + "/plants/a.json", R"({"fern": {)" + fields + "}}");
    return shell("fxdb build " + name + " --api " + name + ".json -o " + name + ".fxdb " + options);
  }
};

TEST_F(PatchNotes, UseTheLabelsAndUnitsOfTheBattleApi) {
  const auto line = [this](const std::string& before, const std::string& after) {
    const std::string text = notes(moveFile(before), moveFile(after));
    EXPECT_THAT(text, StartsWith("## Moves\n\n### Changed\n\n- "));
    return text.substr(text.find(": ") + 2);
  };
  EXPECT_EQ(line(R"("secondary_effects": [{"chance": "15%"}])",
                 R"("secondary_effects": [{"chance": "30%"}])"),
            "secondary effect chance 15% → 30%\n");
  EXPECT_EQ(
      line(R"("secondary_effects": [{}, {}])", R"("secondary_effects": [{}, {"chance": "1/3"}])"),
      "secondary effect 2 chance 100% → 33.33%\n");
  EXPECT_EQ(line("", R"("secondary_effects": [{"chance": "30%"}])"),
            "secondary effect chance 30% (new)\n");
  EXPECT_EQ(line(R"("secondary_effects": [{"chance": "30%"}])", ""),
            "secondary effect chance 30% (removed)\n");
  EXPECT_EQ(line(R"("drain_percent": "1/2")", R"("drain_percent": "2/4")"), "drain 1/2 → 2/4\n");
  EXPECT_EQ(line(R"("will_crit": true)", R"("priority": 1, "multihit": [2, 5])"),
            "priority 0 → +1; hits 1 → 2 to 5; no longer always hits critically\n");
  EXPECT_EQ(line("", R"("thaws_target": true)"), "flags now with Thaws Target\n");
  EXPECT_EQ(line("", R"("hit_effect": {})"), "technical changes only\n");
  EXPECT_EQ(line("", R"("$fallback": true)"), "does not work\n");
  EXPECT_EQ(notes({{"type-chart.json", R"({"types": {"Fire": {"Ice": 2}}})"}},
                  {{"type-chart.json", R"({"types": {"Fire": {"Ice": 0.5}}})"}}),
            "## Type chart\n\n- Fire against Ice ×2 → ×0.5\n");
}

TEST_F(PatchNotes, DescribeWhatIsAddedAndLeaveScriptsToAnOption) {
  const Files before = {{"items/a.json", R"({"rock": {"name": "Rock", "flags": []}})"}};
  const Files after = {
      {"items/a.json", R"({"charm": {"name": "Charm", "flags": [],
      "special_data": {"fling": {"power": 30, "hit_effect": {"status": "brn"}}},
      "effect": {"on_residual": {"order": 3, "program": "heal: $target 5"}}}})"},
      {"conditions.json", R"({"brn": {"name": "Burn", "condition_type": "Status"}})"}};
  EXPECT_EQ(notes(before, after, "--kind item"),
            "## Items\n\n### New\n\n"
            "- Charm: Fling power 30; Fling status Burn; effect at the end of each turn\n\n"
            "### Removed\n\n- Rock\n\n"
            "## For developers\n\n- **Breaking:** `item:rock` is no longer found.\n");
  EXPECT_THAT(notes(before, after, "--scripts"), HasSubstr("```diff\n    + heal: $target 5\n"));
  EXPECT_THAT(
      shell("fxdb diff old new --format html").out,
      AllOf(HasSubstr("Fling power <strong>30</strong>"), HasSubstr("<ins>heal: $target 5</ins>")));
}

TEST_F(PatchNotes, ThePageFoldsLinesThatAreFarFromAChange) {
  const auto version = [](const std::string& middle) {
    return moveFile(R"("effect": {"on_hit": [)" + repeat(R"("heal: 1", )", 6) + middle +
                    repeat(R"(, "heal: 2")", 3) + "]}");
  };
  notes(version(R"("heal: 3")"), version(R"("heal: 4")"));
  const std::string page = shell("fxdb diff old new --format html").out;
  EXPECT_THAT(page, HasSubstr("<details><summary>4 unchanged lines"));
  EXPECT_EQ(page.find("<details>"), page.rfind("<details>"));
}

TEST_F(PatchNotes, AnyGameHasLabelsAndTheyAreNoChange) {
  const std::string labels =
      R"(, "labels": {"plant": "<i>Plants", "soil": {"values": {"C": "clay"}},
    "plant.height": {"label": "*size*", "unit": "{} m", "divisor": 10}})";
  ASSERT_EQ(buildGarden("plain", "", "").err, "");
  ASSERT_EQ(buildGarden("labelled", labels + R"(, "binds_everything": true)", "").err, "");
  ASSERT_EQ(buildGarden("tall", labels, R"("height": 25, "soil": "Clay")", "--strip").err, "");
  EXPECT_EQ(shell("fxdb diff plain.fxdb labelled.fxdb").out, "no changes\n");
  EXPECT_THAT(shell("fxdb diff plain.fxdb tall.fxdb --format markdown").out,
              AllOf(HasSubstr("## &#60;i&#62;Plants\n"),
                    HasSubstr(R"(- fern: \*size\* 0.1 m → 2.5 m; soil none → clay)")));
}

TEST_F(PatchNotes, AMistakeInALabelGetsAPlace) {
  for (const auto& [label, expected] : Cases{
           {R"("plant.hieght": "x")", "did you mean 'plant.height'?"},
           {R"("plant.height": {"unit": "m"})", "write '{} m'"},
           {R"("plant.height": {"divisor": 0})", "at least 1"},
           {R"("plant.height": {"units": "{} m"})", "did you mean 'unit'?"},
           {R"("soil": {"values": {"Clay": "x"}})", "write 'C'"},
           {R"("plant": 3)", "expected a string"},
           {R"("plant": ")" + repeat("x", 201) + "\"", "at most 200 bytes"},
       }) {
    const CommandResult result = buildGarden("bad", R"(, "labels": {)" + label + "}", "");
    EXPECT_THAT(result.out + result.err, AllOf(HasSubstr("bad.json:4:"), HasSubstr(expected)));
  }
  EXPECT_EQ(buildGarden("long", R"(, "labels": {"plant": ")" + repeat("x", 200) + "\"}", "").err,
            "");
}

TEST_F(PatchNotes, TheGateTakesOnlyTheOldPacksWordForItsGame) {
  const std::string binds = R"(, "binds_everything": true)";
  const std::string wilts = R"("effect": {"callbacks": {"on_grow": "wilt"}})";
  ASSERT_EQ(buildGarden("some", "", "").err, "");
  ASSERT_EQ(buildGarden("all", binds, "", "--strip").err, "");
  ASSERT_EQ(buildGarden("next", binds, wilts).err, "");
  EXPECT_EQ(shell("fxdb diff all.fxdb next.fxdb --fail-on breaking").status, 0);
  const CommandResult result = shell("fxdb diff some.fxdb next.fxdb --fail-on breaking");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, AllOf(HasSubstr("needs the event Grow"), HasSubstr("function wilt")));
}

TEST_F(PatchNotes, AReleasedPackGetsTheBuiltInLabels) {
  const std::string released = projectFile("tests/compatibility/format-1/starter.fxdb");
  EXPECT_THAT(shell("fxdb diff /dev/null '" + released + "' --format markdown").out,
              AllOf(HasSubstr("## Moves\n"), HasSubstr("accuracy 100%")));
}

}  // namespace
}  // namespace fxdb::test
