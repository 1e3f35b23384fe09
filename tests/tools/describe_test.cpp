#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class Describe : public testing::Test, public Workspace {};

TEST_F(Describe, TheReferencePagesAreCurrent) {
  const CommandResult result =
      shell("fxdb reference -o pages && diff -r pages '" + projectFile("docs/reference") + "'");
  EXPECT_EQ(result.status, 0) << "run: build/fxdb reference -o docs/reference\n"
                              << result.out << result.err;
}

TEST_F(Describe, SchemasAcceptContentAndCatchMistakes) {
  ASSERT_EQ(shell("fxdb schema -o schemas").status, 0);
  const auto validates = [this](const std::string& schema, const std::string& text) {
    write("instance.json", text);
    const CommandResult result =
        shell("jsonschema -i instance.json schemas/" + schema + ".schema.json");
    EXPECT_LT(result.status, 2) << result.err;
    return result.status == 0;
  };
  const auto move = [](const std::string& fields) {
    return R"({"$schema": "x", "jab": )" + moveWith(fields) + "}";
  };
  EXPECT_TRUE(
      validates("move", move(R"("multihit": [2, 5], "ohko_type": "ICE", "drain_percent": "50%",
    "effect": {"delegates": ["a"], "callbacks": {"on_hit": {"order": 1, "program": ["a", ["b"]]}}})")));
  EXPECT_TRUE(validates("type_chart", R"({"$schema": "x", "types": {"Fire": {"Ice": 2}}})"));
  for (const char* mistake : {R"("pp": 256)", R"("ppp": 1)", R"("ohko_type": "Icy")",
                              R"("effect": {"callbacks": {"on_hit": 5}})"}) {
    EXPECT_FALSE(validates("move", move(mistake))) << mistake;
  }
  EXPECT_TRUE(validates("move", R"({"a": {"$remove": true}, "b": {"$copy": "c", "pp": {"$add": 1}},
    "c": {"$patch": true, "flags": {"$drop": ["Bite"]}, "recoil": {"$set": {"percent": "1/2"}},
          "effect": {"callbacks": {"on_hit": {"priority": {"$scale": "1/2"}}, "on_end": {"$remove": true}}}}})"));
  EXPECT_TRUE(validates("type_chart", R"({"$patch": true, "types": {"Ice": {"$remove": true}}})"));
  EXPECT_FALSE(validates("move", R"({"a": {"$patch": true, "name": {"$add": 1}}})"));
  EXPECT_FALSE(validates("move", move(R"("pp": {"$add": 1})")));
  EXPECT_THAT(read("schemas/item.schema.json"), HasSubstr("\"on_foe_modify_damage\""));
}

TEST_F(Describe, SarifHasRulesAndEscapedPlaces) {
  writeRoot("my mod", moveFile(R"("x{0}": 1, "pp": 5, "damage": 5)"));
  const CommandResult result = shell(R"(fxdb check 'my mod' --format sarif | python3 -c '
import json, sys
run = json.load(sys.stdin)["runs"][0]
result = run["results"][0]
place = result["locations"][0]["physicalLocation"]
print(run["tool"]["driver"]["rules"][0]["id"], result["level"], place["artifactLocation"]["uri"], *place["region"].values())
print(result["message"]["text"])')");
  EXPECT_EQ(
      result.out,
      "unknown-key warning my%20mod/moves/a.json 2 1 2 7\na move has no key 'x{{0}}', so this "
      "is ignored\n");
}

TEST_F(Describe, ExplainShowsAnExampleAndAFix) {
  EXPECT_THAT(shell("fxdb explain missing-sigil").out,
              AllOf(StartsWith("missing-sigil (warning)"), HasSubstr("return spe * 2"),
                    HasSubstr("return $spe * 2"), Not(HasSubstr("```"))));
  EXPECT_THAT(shell("fxdb explain").out, HasSubstr("\ncycle "));
  EXPECT_THAT(shell("fxdb explain cylce").err, HasSubstr("did you mean 'cycle'?"));
}

}  // namespace
}  // namespace fxdb::test
