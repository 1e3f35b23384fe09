#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>

#include "fxdb/compiler.h"
#include "fxdb/diff.h"
#include "fxdb/dump.h"
#include "fxdb/eval.h"
#include "fxdb/unpack.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

using namespace fxdb;

bool mentions(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

class PipelineCalls : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  Pack build(const std::vector<TextFile>& files, CompileOptions options = {}) const {
    std::filesystem::remove_all(folder);
    EXPECT_FALSE(writeUnpacked(folder, files));
    options.roots = {folder};
    return must(Pack::fromBytes(must(compile(options)).pack.value()));
  }

  /// A pack of one move, with these of its fields.
  Pack buildMove(const std::string& id, const std::string& fields, bool strip = false) const {
    const std::string text = "{\"" + id + R"(": {"name": "Ember", "category": "Special",
        "primary_type": "Fire", "accuracy": 100, "target": "Normal", )" +
                             fields + "}}";
    return build({{.name = "moves/a.json", .text = text}}, {.roots = {}, .strip = strip});
  }

  const std::string folder = testing::TempDir() + "fxdb-calls-" + std::to_string(::getpid());
  const std::string weak = R"("base_power": 40, "flags": [],
      "effect": {"callbacks": {"on_hit": ["if $source.hp < 20:", ["heal: $source 5"]]}})";
  const std::string strong = R"("base_power": 45, "flags": ["Protect"],
      "effect": {"callbacks": {"on_hit": ["if $source.hp < 20:", ["heal: $source 8"]]}})";
};

TEST_F(PipelineCalls, DiffGivesEachDetail) {
  const Difference difference =
      must(diff({"v1", buildMove("ember", weak)}, {"v2", buildMove("ember", strong)}));
  EXPECT_EQ(difference.oldName, "v1");
  EXPECT_EQ(difference.newName, "v2");
  EXPECT_EQ(difference.countBreaking(), 0U);
  ASSERT_EQ(difference.changes.size(), 1U);

  const Change& change = difference.changes[0];
  EXPECT_EQ(change.type, ChangeType::Changed);
  EXPECT_EQ(change.kind, "move");
  EXPECT_EQ(change.id, "ember");
  EXPECT_EQ(change.name, "Ember");
  EXPECT_EQ(change.heading, "Moves");
  EXPECT_TRUE(change.contents.empty());
  ASSERT_EQ(change.details.size(), 3U);

  const ChangeDetail& flag = change.details[0];
  EXPECT_EQ(flag.form, ChangeDetail::Form::SetMember);
  EXPECT_EQ(flag.before, std::nullopt);
  EXPECT_EQ(flag.after, (ShownValue{.json = "\"Protect\"", .text = "Protect"}));

  const ChangeDetail& power = change.details[1];
  EXPECT_EQ(power.form, ChangeDetail::Form::Value);
  EXPECT_EQ(power.path, "base_power");
  EXPECT_EQ(power.before.value().json, "40");
  EXPECT_EQ(power.label, "base power");
  EXPECT_TRUE(power.wording.starts_with("40 → "));
  EXPECT_FALSE(power.isTechnical);

  const ChangeDetail& script = change.details[2];
  EXPECT_EQ(script.form, ChangeDetail::Form::Callback);
  EXPECT_EQ(script.delegate, "");
  ASSERT_EQ(script.lines.size(), 3U);
  EXPECT_EQ(script.lines[0].side, ScriptLine::Side::Both);
  EXPECT_EQ(script.lines[1].side, ScriptLine::Side::Old);
  EXPECT_EQ(script.lines[2].side, ScriptLine::Side::New);
  EXPECT_EQ(script.lines[2].depth, 1U);
  EXPECT_EQ(script.lines[2].text, "heal: $source 8");
}

TEST_F(PipelineCalls, DiffSaysWhatBreaksAGame) {
  const DiffSide plain{.name = "plain", .pack = buildMove("ember", R"("flags": [])")};
  const Difference renamed = must(diff(plain, {"new", buildMove("cinder", weak, true)}));
  EXPECT_EQ(renamed.changes.at(0).type, ChangeType::Renamed);
  EXPECT_EQ(renamed.changes.at(0).oldId, "ember");
  EXPECT_TRUE(renamed.changes.at(0).isBreaking);
  EXPECT_TRUE(renamed.demands.empty());
  EXPECT_EQ(renamed.countBreaking(), 1U);
  EXPECT_FALSE(must(diff(plain, {"arena", arenaPack()})).demands.empty());
  EXPECT_EQ(renamed.notes.size(), 1U);

  EXPECT_EQ(must(diff({"nothing"}, plain)).changes.at(0).type, ChangeType::Added);
  EXPECT_EQ(must(diff(plain, {"nothing"})).changes.at(0).type, ChangeType::Removed);
  EXPECT_TRUE(must(diff(plain, plain)).isEmpty());
}

TEST_F(PipelineCalls, DiffFiltersAndRenders) {
  const DiffSide arena{"arena", arenaPack()};
  EXPECT_FALSE(diff({"nothing"}, arena, {.kinds = {"move"}}));
  const DiffOptions options{.kinds = {"charm"}, .ids = {"w?r*"}};
  const Difference difference = must(diff({"nothing"}, arena, options));
  EXPECT_EQ(difference.changes.size(), 1U);

  const auto render = [&](DiffFormat format) { return renderDiff(difference, {.format = format}); };
  EXPECT_EQ(render(DiffFormat::Text), renderDiff(difference));
  EXPECT_TRUE(mentions(render(DiffFormat::Text), "charm:ward"));
  EXPECT_TRUE(render(DiffFormat::Stat).starts_with("kind"));
  EXPECT_TRUE(mentions(render(DiffFormat::Json), R"("id": "ward")"));
  EXPECT_TRUE(render(DiffFormat::Markdown).starts_with("# "));
  EXPECT_TRUE(mentions(renderDiff(difference, {.format = DiffFormat::Markdown, .scripts = true}),
                       "```diff"));
  EXPECT_TRUE(mentions(render(DiffFormat::Html), "<h1>"));
  EXPECT_TRUE(mentions(renderDiff(difference, RenderDiffOptions{.colour = true}), "\x1b["));
}

TEST_F(PipelineCalls, DumpShowsSourceTreesAndCode) {
  const Pack pack = buildMove("ember", weak);
  EXPECT_TRUE(must(dump(pack)).ends_with("\"aliases\": {}\n}\n"));
  const DumpOptions source{.entry = "move:ember", .view = DumpView::Source};
  EXPECT_TRUE(must(dump(pack, source)).starts_with("{\n  \"ember\": {"));
  EXPECT_TRUE(must(dump(pack, {.view = DumpView::Tree})).starts_with("move:ember effect on_hit\n"));
  EXPECT_TRUE(mentions(must(dump(pack, {.view = DumpView::Code, .json = true})), "\"scripts\""));
  EXPECT_TRUE(must(dump(pack, {.view = DumpView::Code, .colour = true})).starts_with("\x1b["));
  EXPECT_FALSE(dump(pack, {.entry = "move:cinder"}));
}

TEST_F(PipelineCalls, AStrippedPackHasOnlyItsCode) {
  const Pack pack = buildMove("ember", weak, true);
  EXPECT_TRUE(dump(pack, {.view = DumpView::Code}));
  EXPECT_FALSE(dump(pack, {.view = DumpView::Tree}));
  EXPECT_FALSE(unpack(pack));
}

TEST_F(PipelineCalls, WhatIsUnpackedBuildsToTheSameHash) {
  const std::vector<TextFile> files = must(unpack(arenaPack()));
  const Pack again = build(files, {.roots = {}, .apiFile = inProject("tests/support/arena.json")});
  EXPECT_EQ(again.contentHash(), arenaPack().contentHash());
  EXPECT_TRUE(writeUnpacked(folder, files)) << "the folder is no longer empty";
}

TEST_F(PipelineCalls, AModBuildsOnAReleasedPack) {
  EXPECT_TRUE(must(unpackApi(starterPack())).empty());
  EXPECT_EQ(must(unpackApi(arenaPack())).at(0).name, "api.json");
  const std::string arena = inProject("tests/compatibility/format-1/arena.fxdb");
  const Pack modded = build({{"charms/a.json", R"({"bell": {"cost": 2}})"}},
                            {.roots = {}, .base = {arena}, .confine = true});
  EXPECT_TRUE(modded.find("charm", "bell"));
  EXPECT_TRUE(modded.find("charm", "ward"));
}

TEST_F(PipelineCalls, NothingIsWrittenOutsideTheFolder) {
  EXPECT_TRUE(writeUnpacked(folder + "/inner", {{"a.json", "{}"}, {"../b.json", "{}"}}));
  EXPECT_FALSE(std::filesystem::exists(folder));
}

TEST_F(PipelineCalls, EvaluateGivesAValue) {
  const std::vector<std::string> program = {"$hp = 91", "if $hp > 1:", R"(["return $hp / 2"])"};
  EXPECT_EQ(must(evaluate(program)).value, "91/2");
  EXPECT_EQ(must(evaluate(program, {.json = true})).value, R"({"number":"91/2"})");
  EXPECT_FALSE(evaluate({}));
}

TEST_F(PipelineCalls, EvaluateLocatesAMistake) {
  const Evaluation refused = must(evaluate({"$hp = 91", "return func_call(nonsense)"}));
  EXPECT_EQ(refused.error.value().line, 2U);
  EXPECT_EQ(refused.diagnostics.back().code, "unknown-function");
  EXPECT_EQ(refused.value, "");

  const EvalOptions brief{.machine = {.limits = {.steps = 10}}};
  const Evaluation stopped =
      must(evaluate({"$sum = 0", "foreach $n in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]:",
                     R"(["$sum = $sum + $n"])", "return $sum"},
                    brief));
  EXPECT_TRUE(stopped.diagnostics.empty());
  EXPECT_TRUE(stopped.error);
  EXPECT_EQ(stopped.value, "");
}

}  // namespace
}  // namespace game
