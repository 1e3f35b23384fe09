#include <algorithm>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

constexpr const char* kMeaningConditions = R"({
  "burn": {"name": "B", "condition_type": "Status"},
  "daze": {"name": "D", "condition_type": "Volatile", "condition": {"on_start": "log: a"}},
  "rain": {"name": "R", "condition_type": "Weather"},
  "base": {"name": "B", "condition_type": "Built-in", "condition": {"on_residual": "log: a"}}})";

/// Each finding's code, message and help.
std::string meaningOf(Files files) {
  files.emplace("conditions.json", kMeaningConditions);
  const Workspace workspace;
  const Compilation compilation = *compile({{workspace.writeRoot("root", files)}});
  std::string text;
  for (const Diagnostic& each : compilation.diagnostics) {
    text += each.code + ": " + each.message + "; " + each.help + "\n";
  }
  return text;
}

/// An empty expectation means that nothing is reported.
void expectMeanings(const std::string& file, const std::string& before, const Cases& cases,
                    const std::string& after) {
  for (const auto& [text, expected] : cases) {
    const std::string found = meaningOf({{file, before + text + after}});
    EXPECT_EQ(std::ranges::count(found, '\n'), expected.empty() ? 0 : 1) << text << "\n" << found;
    EXPECT_THAT(found, HasSubstr(expected)) << text;
  }
}

TEST(Meaning, AnItemsCallbacksAreHeardAndUseTheRightUnitsAndFamilies) {
  expectMeanings(
      "items/a.json", R"({"charm": {"name": "C", "flags": [], "effect": {)",
      {{R"("on_side_damage": "log: a")", "did you mean 'on_ally_damage'?"},
       {R"("on_source_switch_in": "log: a")", "no effect ever hears"},
       {R"("on_player_use": "log: a")", "only if it has a target"},
       {R"("suppress_mon_item": "return true")", "an item never hears"},
       {R"("on_hit_user": "log: a", "on_update": "run_event_on_mon_item: HitUser")", ""},
       {R"("delegates": ["base;on_residual=>on_field_residual"])", "did you mean 'on_residual'?"},
       {R"("duration": 2)", "misplaced-key"},
       {R"("on_update": "damage: $mon 1/8")", "wrong-unit"},
       {R"("on_update": "set_friendship: $mon 1/2")", "counts as 0"},
       {R"("on_update": "boost: $mon 'atk:50'")", "wrong-unit"},
       {R"("on_update": "boost: $mon 'atk:-12'")", ""},
       {R"("on_update": "chance: 10 3")", "when the next argument is 3"},
       {R"("on_update": ["if $mon.hp < 1/2:", ["log: a"]])", "wrong-unit"},
       {R"("on_modify_atk": "return 3/2")", "not a multiplier"},
       {R"("on_modify_atk": "return $atk * 3/2")", ""},
       {R"("on_update": "add_volatile: $mon burn")", "'burn' is a status, not a volatile"},
       {R"("on_update": ["if $mon.status == daze:", ["log: a"]])", "not a status"},
       {R"("on_update": ["$w = $field.weather", "if $w.id == burn:", ["log: a"]])",
        "not a weather"},
       {R"("on_update": ["if $field.weather == rain:", ["set_status: $mon burn"]])", ""},
       {R"("on_update": ["$n = $effect_state.n + 1", "$effect_state.n = $n"])", "from itself"},
       {R"("on_update": "$effect_state.on = !$effect_state.on")", ""}},
      "}}}");
}

TEST(Meaning, AMovesFieldsFitEachOther) {
  expectMeanings(
      "moves/a.json",
      R"({"jab": {"name": "J", "category": "Physical", "primary_type": "Normal", "accuracy": 90,
          "target": "Normal", "flags": [], )",
      {{R"("damage": 5)", "never be chosen"},
       {R"("pp": 5)", "never deal damage"},
       {R"("pp": 5, "effect": {"on_move_base_power": "return 40"})", ""},
       {R"("pp": 5, "effect": {"on_use_move": "$move.base_power = 40"})", ""},
       {R"("pp": 5, "damage": 5, "base_power": 5)", "useless-key"},
       {R"("pp": 5, "damage": 5, "drain_percent": 50)", "wrong-unit"},
       {R"("pp": 5, "damage": 5, "user_effect_chance": "1/2")", "without 'user_effect'"},
       {R"("pp": 5, "damage": 5, "effect": {"on_hit_user": "log: a"})", "Give the move a user_"},
       {R"("pp": 5, "damage": 5, "effect": {"delegates": ["base"]})", "that this imports"},
       {R"("pp": 5, "damage": 5, "condition": {"on_start": "log: a"})", "nothing puts this"},
       {R"("pp": 5, "damage": 5, "hit_effect": {"terrain": "jab"})", "a move, not a terrain"},
       {R"("pp": 5, "damage": 5, "hit_effect": {"volatile_status": "jab"})", ""},
       {R"("pp": 5, "damage": 5, "effect": {"on_hit": "add_side_condition: $target.side $this.id"},
           "condition": {"on_start": "log: a"})",
        "did you mean 'on_side_start'?"}},
      "}}");
}

TEST(Meaning, AnErrorHidesAConditionThatIsNeverPutOnlyInItsOwnEntry) {
  const std::string fields = R"("pp": 5, "damage": 5, "condition": {"on_start": "log: a"})";
  const std::string faulty = R"("effect": {"on_hit": "add_volatil: $target jab"})";
  Files files = moveFile(fields);
  files["moves/b.json"] = R"({"poke": )" + moveWith(faulty) + "}";
  EXPECT_THAT(meaningOf(files), HasSubstr("nothing puts this"));
  EXPECT_THAT(meaningOf(moveFile(fields + ", " + faulty)), Not(HasSubstr("nothing puts this")));
}

TEST(Meaning, AClauseHasNoMonAndNoState) {
  expectMeanings("clauses.json", R"({"rule": {"name": "R", "description": "", "effect": {)",
                 {{R"("on_residual": "heal: $target 5")", "a clause has no '$target'"},
                  {R"("on_residual": "log: a")", ""},
                  {R"("on_update": "$effect_state.n = 1")", "has no '$effect_state'"}},
                 "}}}");
}

TEST(Meaning, AMistakeInTheSectionIsReported) {
  const Cases cases = {
      {R"("audiences": {"a": {"hearers": {"": ["tree"]}}})", "there is no sort 'tree'"},
      {R"("audiences": {"a": {"hearers": {"far": []}, "events": []}})", "there is no prefix"},
      {R"("values": {"a": {"parameters": ["max.none"]}})", "there is no parameter"},
      {R"("values": {"a": {"parameters": ["chance.a"]}})", "already stands for"},
      {R"("rules": [{"of": "effect", "when": {"a.b": 1}, "at": [], "message": ""}])", "no field"}};
  for (const auto& [text, expected] : cases) {
    const Workspace workspace;
    const std::string api = R"({"name": "g", "aliases": "a.json", "meaning": {)" + text + "}}";
    const Compilation compilation =
        compileFiles({{"a.json", "{}"}}, {{}, workspace.write("api.json", api)});
    ASSERT_EQ(compilation.diagnostics.size(), 1U) << text;
    EXPECT_THAT(compilation.diagnostics[0].message, HasSubstr(expected));
  }
}

}  // namespace
}  // namespace fxdb::test
