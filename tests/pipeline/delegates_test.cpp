#include "pipeline/base/limits.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

const std::string kBases = R"(
  "base": {"effect": {"turns": 3, "on_pick": "return $this.id", "on_invoke": "return invoked"}},
  "other": {"effect": {"on_pick": "return other"}})";

std::string pickWith(const std::string& effect) {
  return Arena("{" + kBases + R"(, "a": {"effect": )" + effect + "}}").pick();
}

std::vector<std::string> problems(const std::string& charms) {
  return codesOf(compileFiles({{"charms/a.json", charms}}, arenaOptions()));
}

TEST(Delegates, LayLaterOverEarlier) {
  for (const auto& [effect, result] : Cases{
           {R"({"delegates": ["Base"]})", "'a'"},
           {R"({"delegates": ["charm:base", "other"]})", "'other'"},
           {R"({"delegates": ["base"], "on_pick": "return own"})", "'own'"},
           {R"({"delegates": ["base"], "on_pick": ["# off", []]})", "'a'"},
           {R"({"delegates": ["base"], "on_pick": ["return"]})", "undefined"},
           {R"({"delegates": ["base;on_pick=>"]})", "undefined"},
           {R"({"delegates": ["base;on_invoke=>on_pick"]})", "'invoked'"},
           {R"({"delegates": ["base;on_pick<=>on_invoke"]})", "'invoked'"},
           {R"({"delegates": ["base;on_pick<=>on_invoke;on_invoke=>on_pick"]})", "'a'"},
       }) {
    EXPECT_EQ(pickWith(effect), result) << effect;
  }
}

TEST(Delegates, TheNewerLayerAlwaysSetsTheOrder) {
  Arena arena(R"({"first": {"effect": {"on_pick": {"order": 1, "program": "return $this.id"}}},
    "plain": {"effect": {"on_pick": {"priority": 1, "program": "return $this.id"}}},
    "kept": {"effect": {"delegates": ["first"]}},
    "reset": {"effect": {"delegates": ["first"], "on_pick": {"sub_order": 1}}}})");
  const auto winner = [&](const char* charm) {
    const std::vector listeners = {arena.listener("plain"), arena.listener(charm)};
    return arena.machine().describe(arena.machine().dispatch(arena.event("Pick"), listeners).value);
  };
  EXPECT_EQ(winner("kept"), "'kept'");
  EXPECT_EQ(winner("reset"), "'plain'");
}

TEST(Delegates, MergeFieldsAndLocalData) {
  Files files = moveFile(
      R"("effect": {"delegates": ["base"], "no_copy": false, "local_data": {"values": {"b": "1/2", "c": [1, 2]}}},
    "secondary_effects": [{"effect": {"delegates": ["move:jab"], "duration": 0, "on_hit": "log_start"}}])");
  files["conditions.json"] =
      R"({"base": {"name": "B", "condition_type": "Built-in", "condition": {"duration": 4, "no_copy": true,
    "local_data": {"values": {"a": 1, "b": 2}, "moves": {"Inner": )" +
      moveWith("") + "}}}}}";
  const Pack pack = buildPack(files);
  const Entry jab = pack.find("move", "jab").value();
  const Effect effect = jab["effect"].effect().value();
  EXPECT_EQ(effect["duration"].integer(), 4);
  EXPECT_EQ(effect["no_copy"].boolean(), true);
  EXPECT_EQ(effect["local_data"]["values"]["a"].integer(), 1);
  EXPECT_EQ(effect["local_data"]["values"]["b"].text(), "1/2");
  EXPECT_EQ(effect["local_data"]["values"]["c"].fraction(), (Fraction{1, 2}));
  EXPECT_EQ(effect["local_data"]["moves"]["inner"]["accuracy"].integer(), 90);
  const Effect secondary = jab["secondary_effects"].at(0)["effect"].effect().value();
  EXPECT_EQ(secondary["duration"].integer(), 0);
  EXPECT_TRUE(secondary.hasCallback(pack.event("Hit").value()));
}

TEST(Delegates, ChangeTheHashOfTheEntriesThatUseThem) {
  const auto hash = [](const std::string& result) {
    return Arena(R"({"base": {"effect": {"on_pick": "return )" + result +
                 R"("}}, "a": {"effect": {"delegates": ["base"]}}})")
        .pack.find("charm", "a")
        .value()
        .contentHash();
  };
  EXPECT_NE(hash("1"), hash("2"));
}

TEST(Delegates, MistakesAreReportedOnce) {
  EXPECT_THAT(
      problems(R"({"a": {"effect": {"delegates": ["b"]}}, "b": {"effect": {"delegates": ["a"]}}})"),
      ElementsAre("cycle"));
  EXPECT_THAT(problems(R"({"a": {"effect": {"delegates": ["nobody"]}}})"),
              ElementsAre("bad-delegate"));
  EXPECT_THAT(problems(R"({"a": {"effect": {"delegates": ["b;on_pick=>"]}}, "b": {}})"),
              ElementsAre("bad-delegate"));
  EXPECT_THAT(problems(R"({"a": {"effect": {"delegates": ["b;on_pik=>"]}}, "b": {}})"),
              ElementsAre("unknown-event"));
  EXPECT_THAT(
      problems(
          R"({"a": {"effect": {"delegates": ["b;on_pick=>on_invoke"]}}, "c": {"effect": {"delegates": ["b"]}},
                           "b": {"effect": {"on_pick": "explode"}}})"),
      ElementsAre("unknown-function"));
}

TEST(Delegates, ACycleThroughLocalDataIsAnError) {
  const std::string inner = moveWith(R"("effect": {"delegates": ["move:jab"]})");
  const Files files = moveFile(R"("effect": {"local_data": {"moves": {"inner": )" + inner + "}}}");
  EXPECT_THAT(codesOf(compileFiles(files)), ElementsAre("cycle"));
  EXPECT_TRUE(compileFiles(files, {.roots = {}, .keepGoing = true}).pack);
}

TEST(Delegates, AChainHasALimit) {
  const auto chain = [](std::size_t links) {
    std::string charms = R"({"c0": {"effect": {"turns": 1}})";
    for (std::size_t link = 1; link <= links; ++link) {
      charms += ", \"c" + std::to_string(link) + R"(": {"effect": {"delegates": ["c)" +
                std::to_string(link - 1) + "\"]}}";
    }
    return charms + "}";
  };
  EXPECT_THAT(problems(chain(pipeline::kMaxDelegateDepth)), IsEmpty());
  EXPECT_THAT(problems(chain(pipeline::kMaxDelegateDepth + 1)), ElementsAre("limit-exceeded"));
}

}  // namespace
}  // namespace fxdb::test
