#include "pipeline/api/load_api.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class BattleApi : public testing::Test {
 protected:
  pipeline::SourceFiles files;
  pipeline::Report report;
  std::unique_ptr<pipeline::Api> api = *pipeline::loadApi("", files, report);
};

TEST_F(BattleApi, DeclaresAndDescribesEverything) {
  ASSERT_THAT(report.diagnostics(), IsEmpty());
  EXPECT_EQ(api->events.size(), 204U);
  EXPECT_EQ(api->functions.size(), 248U);
  const auto expectDescribed = [](const auto& declarations) {
    for (const pipeline::Described& each : declarations) {
      EXPECT_THAT(each.description, Not(IsEmpty())) << each.name;
    }
  };
  expectDescribed(api->events);
  expectDescribed(api->functions);
  expectDescribed(api->tags);
  expectDescribed(api->types);
  for (const pipeline::ApiType& type : api->types) {
    expectDescribed(type.members);
  }
  for (const pipeline::ApiRecord& record : api->records) {
    expectDescribed(record.fields);
  }
}

TEST_F(BattleApi, ResolvesCallbackKeys) {
  const auto resolve = [&](const char* key) {
    const std::optional<pipeline::Hook> hook = api->findHook(key);
    return hook ? (hook->prefix == 0 ? "" : api->prefixes[hook->prefix - 1].name + " ") +
                      api->events[hook->event].name
                : "none";
  };
  EXPECT_EQ(resolve("on_source_modify_damage"), "source ModifyDamage");
  EXPECT_EQ(resolve("ON_MODIFY_SP_A"), "ModifySpA");
  EXPECT_EQ(resolve("is_grounded"), "IsGrounded");
  EXPECT_EQ(resolve("on_side_start"), "SideStart");
  EXPECT_EQ(resolve("on_side_condition_start"), "SideConditionStart");
  EXPECT_EQ(resolve("on_side_side_condition_start"), "side SideConditionStart");
  EXPECT_EQ(resolve("on_foe_end_turn"), "none");
}

TEST(ApiFile, MistakesGetAPlaceAndAHint) {
  const auto kind = [](const std::string& field) {
    return R"("kinds": {"k": {"folder": "k", "fields": {"f": )" + field + "}}}";
  };
  for (const auto& [sections, expected] : Cases{
           {R"("evnts": {})", "2:1 unknown key 'evnts' did you mean 'events'?"},
           {kind(R"({"type": "strng"})"), "2:57 there is no type 'strng' did you mean 'string'?"},
           {kind(R"({"type": "list<u8"})"), "2:57 this is not a type: expected '>' "},
           {kind(R"({"type": "id<j>"})"), "2:57 there is no kind or lookup 'j' "},
           {kind(R"({"type": "u8", "default": 300})"),
            "2:74 'f' needs a whole number from 0 to 255, not 300 "},
           {kind(R"({"type": "k", "default": {}})"),
            "2:73 the default of 'f' cannot hold an effect or itself "},
           {kind("{}"), "2:43 this declaration needs 'type' "},
           {R"("functions": {"max": {}})", "2:15 'max' is declared twice "},
           {R"("functions": {"f": {"parameters": ["x"]}})",
            "2:36 a parameter is written as \"name: type\" "},
           {R"("events": {"E": {"combine": "sum"}})",
            "2:29 expected relay, first or last, found 'sum' "},
           {R"("types": {"t": {"extends": "t"}})", "2:28 there is no earlier type 't' "},
       }) {
    const Workspace workspace;
    const Compilation compilation = compileFiles(
        {{"k/a.json", "{}"}},
        {{}, workspace.write("api.json", "{\"name\": \"x\",\n" + sections + "}"), true});
    ASSERT_EQ(compilation.diagnostics.size(), 1U) << sections;
    const Diagnostic& found = compilation.diagnostics[0];
    EXPECT_EQ(std::to_string(found.location.line) + ":" + std::to_string(found.location.column) +
                  " " + found.message + " " + found.help,
              expected);
    EXPECT_FALSE(compilation.pack);
  }
}

}  // namespace
}  // namespace fxdb::test
