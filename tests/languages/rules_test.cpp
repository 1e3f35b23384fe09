#include "fxdb/rules.h"

#include <cmath>
#include <limits>
#include <stdexcept>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

struct Recorder : RuleVariables {
  std::optional<double> read(std::string_view name) override {
    const std::string key(name);
    accesses.push_back("read " + key);
    if (key == "broken") {
      throw std::runtime_error("out of order");
    }
    return values.contains(key) ? std::optional(values[key]) : std::nullopt;
  }

  bool write(std::string_view name, double value) override {
    accesses.push_back("write " + std::string(name));
    values[std::string(name)] = value;
    return name != "locked";
  }

  std::map<std::string, double> values;
  std::vector<std::string> accesses;
};

Rules rulesOf(const Files& files) { return *Rules::create(buildPack(files)); }

std::string describe(const std::optional<ScriptError>& error) {
  return error ? error->describe() : "";
}

std::string runSource(const std::string& source, Recorder& recorder) {
  return describe(rulesOf({{"a.rules", source}}).run("a", recorder));
}

double numberFrom(const std::string& expression) {
  Recorder recorder;
  EXPECT_EQ(runSource("$out = " + expression + ";", recorder), "");
  return recorder.values["out"];
}

TEST(Rules, Arithmetic) {
  const std::map<std::string, double> cases = {
      {"9 - 3 - 2", 4},    {"9 - (3 - 2)", 8}, {"-3^2", -9},         {"(-3)^2", 9},
      {"2^2^3", 256},      {"4^(-1)", 0.25},   {"-7 % 4", -3},       {"- -+5", 5},
      {"25e-1", 2.5},      {"1e-999", 0},      {"1e999", kInfinity}, {"1 / -0", -kInfinity},
      {"min(0/0, 2,)", 2}, {"rand(3, 3)", 3},  {"cos(sin(0))", 1},   {"max(1, min(5, 4))", 4}};
  for (const auto& [expression, value] : cases) {
    EXPECT_EQ(numberFrom(expression), value) << expression;
  }
  EXPECT_TRUE(std::isnan(numberFrom("max(2, 0/0)")));
  EXPECT_THAT(numberFrom("rand(6, 5)"), AllOf(testing::Ge(5), testing::Lt(6)));
}

TEST(Rules, RefusesWhatCanNeverWork) {
  for (const auto& [source, finding] : Cases{{"a = 1", "1:5 syntax-error"},
                                             {"a = 2^-1;", "1:7 syntax-error"},
                                             {"min = 1;", "1:1 syntax-error"},
                                             {"_a = 1;", "1:1 syntax-error"},
                                             {"}", "1:1 syntax-error"},
                                             {"a = sin(1, 2);", "1:5 syntax-error"},
                                             {"a = rnad(1);", "1:5 unknown-function"},
                                             {"a += 1;", "1:1 unknown-member"},
                                             {"if a {} b = a;", "1:13 unknown-member"}}) {
    EXPECT_THAT(findings(compileFiles({{"a.rules", source}})), ElementsAre(finding)) << source;
  }
}

TEST(Rules, LimitsDepth) {
  for (const char* part : {"(", "-", "1+", "2^", "sin("}) {
    EXPECT_THAT(codesOf(compileFiles({{"a.rules", "a = " + repeat(part, 50000)}})),
                ElementsAre("limit-exceeded"));
  }
  EXPECT_THAT(codesOf(compileFiles({{"a.rules", repeat("if a {", 50000)}})),
              ElementsAre("limit-exceeded"));
}

TEST(Rules, ReachesTheHostInOrderUntilItRefuses) {
  Recorder recorder;
  recorder.values = {{"a", 1}, {"b", 2}};
  EXPECT_THAT(runSource("$a += $b * $b;\n$locked = 1; $a = 0;", recorder),
              AllOf(HasSubstr("a.rules:2:1"), HasSubstr("$locked")));
  EXPECT_THAT(recorder.accesses,
              ElementsAre("read a", "read b", "read b", "write a", "write locked"));
  EXPECT_EQ(recorder.values["a"], 5);
  EXPECT_THAT(runSource("a = $broken;", recorder), HasSubstr("out of order"));
}

TEST(Rules, LocalsStartUndefinedOnEachRun) {
  Rules rules = rulesOf({{"a.rules", "if $x { bonus = 2; }\n$out = bonus;"}});
  Recorder recorder;
  recorder.values["x"] = 0;
  EXPECT_EQ(describe(rules.run("a", recorder)), "");
  recorder.values.clear();
  EXPECT_THAT(describe(rules.run("a", recorder)), AllOf(HasSubstr(":2:8"), HasSubstr("'bonus'")));
  EXPECT_THAT(describe(rules.run("b", recorder)), HasSubstr("no such rule"));
}

TEST(Rules, EntryPoints) {
  Rules rules = rulesOf({{"dmg_recv.rules", "$dmg.hp -= $me.strength;"},
                         {"deep/er/entity_killed.rules", "$me.xp += $dmg.lvl; $me.new.time = 1;"}});
  RuleEntity me{.strength = 4};
  RuleEntity foe{.hp = 10, .lvl = 3};
  EXPECT_EQ(describe(rules.damageReceived(me, foe)), "");
  EXPECT_THAT(describe(rules.entityKilled(me, foe)), HasSubstr("$me.new.time"));
  EXPECT_EQ(describe(rules.advance(me, 1)), "");
  EXPECT_EQ(foe.hp, 6);
  EXPECT_EQ(me.xp, 3);
}

TEST(Rules, SlicesAddUpToEachDuration) {
  Rules rules = rulesOf({{"time.rules", "if $me.a.time { $me.hp += $dt; } $me.xp += $dt;"}});
  RuleEntity me;
  me.effects = {{"a", {1, 2.5}}, {"b", {1, kNan}}, {"c", {1, kInfinity}}, {"d", {1, 1e-300}}};
  for (int tick = 0; tick < 4; ++tick) {
    EXPECT_EQ(describe(rules.advance(me, 1)), "");
  }
  for (const double seconds : {kNan, kInfinity, -1.0}) {
    EXPECT_THAT(describe(rules.advance(me, seconds)), HasSubstr("finite"));
  }
  EXPECT_EQ(me.hp, 2.5);
  EXPECT_EQ(me.xp, 4);
  EXPECT_EQ(me.effects.size(), 1);
}

TEST(Rules, RenewingAnEffectCannotStallTime) {
  RuleEntity me;
  me.effects["a"] = {1, 1e-30};
  EXPECT_THAT(describe(rulesOf({{"time.rules", "$me.a.time = 2 * $dt;"}}).advance(me, 1)),
              HasSubstr("keeps renewing"));
}

TEST(Rules, ToolsIgnoreFormatting) {
  const Workspace space;
  space.writeRoot(
      "a", {{"Big Hit.rules", "if $x{$y=((1+2))*-(3)-(4-$x);if z{}}// note"}, {"empty.rules", ""}});
  space.writeRoot("b", {{"Big Hit.rules", "if $x {\n $y = (1 + 2) * -3 - (4 - $x);\n if z { } }"},
                        {"empty.rules", "// nothing"}});
  const CommandResult result = space.shell(
      "fxdb build a -o a.fxdb && fxdb build b -o b.fxdb && fxdb unpack a.fxdb -o c && "
      "fxdb build c -o c.fxdb");
  ASSERT_EQ(result.status, 0) << result.err;
  const std::string hash = Pack::open(space.path("a.fxdb"))->contentHash();
  EXPECT_EQ(Pack::open(space.path("b.fxdb"))->contentHash(), hash);
  EXPECT_EQ(Pack::open(space.path("c.fxdb"))->contentHash(), hash);
}

TEST(Rules, DiffShowsBothTexts) {
  const Workspace space;
  space.writeRoot("a", {{"a.rules", "$x=1;"}});
  space.writeRoot("b", {{"a.rules", "$x=2;"}});
  EXPECT_THAT(
      space.shell("fxdb build a -o p && fxdb build b -o q && fxdb diff p q --format json").out,
      AllOf(HasSubstr(R"("old": ["$x = 1;"])"), HasSubstr(R"("new": ["$x = 2;"])")));
}

TEST(Rules, RunPrintsJson) {
  const Workspace space;
  space.writeRoot("a", {{"a.rules", "$big = $x * 1000; $nan = 0 / 0;"}});
  const CommandResult result =
      space.shell("fxdb build a -o p && fxdb run p rule:a --set x=100 --format json");
  EXPECT_THAT(result.out, AllOf(HasSubstr("100000.0"), HasSubstr(R"("nan")")));
  EXPECT_EQ(space.shell("fxdb run p rule:a").status, 1);
  EXPECT_EQ(space.shell("fxdb run p rule:a --set x=many").status, 2);
}

TEST(Rules, AModReplacesABrokenRule) {
  const Workspace space;
  space.writeRoot("base", {{"a.rules", "broken"}});
  space.writeRoot("mod", {{"a.rules", "$x = 1;"}});
  EXPECT_EQ(space.shell("fxdb check base mod").status, 0);
}

TEST(Rules, DepfileListsFoldersThatHaveNoRuleYet) {
  const Workspace space;
  space.writeRoot("a", {{"a.rules", ""}});
  space.shell("mkdir -p a/x/y && fxdb build a -o p --depfile d");
  EXPECT_THAT(space.read("d"), HasSubstr("a/x/y"));
}

}  // namespace
}  // namespace fxdb::test
