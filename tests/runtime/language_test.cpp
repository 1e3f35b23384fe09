#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

void expectPrograms(const Cases& cases) {
  for (const auto& [program, expected] : cases) {
    if (expected.starts_with("error")) {
      EXPECT_THAT(evaluate(program), StartsWith(expected)) << program;
    } else {
      EXPECT_EQ(evaluate(program), expected) << program;
    }
  }
}

void expectExpressions(Cases cases) {
  for (auto& [expression, expected] : cases) {
    expression = "\"return " + expression + "\"";
  }
  expectPrograms(cases);
}

TEST(Language, NumbersAreExactFractions) {
  expectExpressions({{"1/2 + 1/2", "1"},
                     {"3 - 5", "-2"},
                     {"$owner.health / 16 * 3", "15/2"},
                     {"4 / -6", "-2/3"},
                     {"1 / $owner.health", "1/40"},
                     {"$owner.health / 2 / 3", "60"},
                     {"-7 % 3", "-1"},
                     {"7/2 % 5/2", "1"},
                     {"2 ^ 3 ^ 2", "64"},
                     {"2 ^ -2", "1/4"},
                     {"10 ^ 1/2", "3"},
                     {"-8 ^ 1/3", "-2"},
                     {"1000000000000000000 ^ 5/6", "1000000000000000"},
                     {"0 ^ 0", "1"}});
}

TEST(Language, OnlyAReducedResultOverflows) {
  expectExpressions({{"9223372036854775807/2 * 2/7", "1317624576693539401"},
                     {"9223372036854775807/2 > 9223372036854775806/3", "true"},
                     {"-9223372036854775807 - 1", "-9223372036854775808"},
                     {"(-9223372036854775807 - 1) % -1", "0"},
                     {"-2 ^ 63", "-9223372036854775808"},
                     {"(-9223372036854775807 - 1) / -1", "error: overflow"},
                     {"9223372036854775807 + 1", "error: overflow"},
                     {"2 ^ 63", "error: overflow"},
                     {"3 ^ 2000000000", "error: overflow"},
                     {"1/0", "error: division by zero"},
                     {"5 % 1/2", "error: division by zero"},
                     {"0 ^ -1", "error: division by zero"},
                     {"-4 ^ 1/2", "error: a negative number has no even root"}});
}

TEST(Language, HasThreeKindsOfTruth) {
  expectExpressions({{"0 or 5", "true"},
                     {"undefined and 1/0", "false"},
                     {"!''", "false"},
                     {"!![]", "true"},
                     {"+!0", "true"},
                     {"word or true", "error: a condition must be a bool"}});
  expectPrograms({{R"(["if 1:", ["return 1"]])", "error: a condition must be a bool"},
                  {R"(["if 1 and 2:", ["return 1"]])", "1"},
                  {R"(["if undefined:", ["return 1"], "return 2"])", "2"},
                  {R"(["require 0", "return 1"])", "false"},
                  {R"(["require false or 0 else return 7", "return 1"])", "7"},
                  {R"(["require true and 3 else return", "return 1"])", "1"}});
}

TEST(Language, ComparesOnlyWhatCanBeCompared) {
  expectExpressions({{"undefined == false", "false"},
                     {"[1, [a]] == [1, [a]]", "true"},
                     {"[1] == [1, 2]", "false"},
                     {"[1, a] == [2, 3]", "error: cannot compare"},
                     {"1 == true", "error: cannot compare"},
                     {"a < b", "error: cannot order"},
                     {"str('a{}', b) == ab", "true"},
                     {"$owner.element == ICE", "true"},
                     {"$owner.element == str('fr{}', ost)", "true"},
                     {"$owner.element == nonsense", "false"},
                     {"$this == a", "true"},
                     {"$owner == $owner.rival", "false"},
                     {"[1, a, true] has a", "true"},
                     {"[1, 2] hasany [a, 2]", "true"},
                     {"a has a", "error: 'has' needs a list"}});
}

TEST(Language, FormatsStrings) {
  expectExpressions(
      {{"str('{} {} {} {}', 6/4, true, word, $owner.element)", "'3/2 true word Frost'"},
       {"str('{{}} {}', 1, 2)", "'{}} 1'"},
       {"str('kept {dropped')", "'kept '"},
       {"str('{x}', 1)", "error: a template's braces"},
       {"str('{} {}', 1)", "error: the template has more"},
       {"str('{}', $owner)", "error: cannot write a fighter"},
       {"[3rd, 2x4-beam, 9:15, in:cave, or:else]",
        "['3rd', '2x4-beam', '9:15', 'in:cave', 'or:else']"},
       {"[by:$owner, foe:$owner.rival]", "['by:Bo', 'foe:Ada']"},
       {"1and 0or 2", "true"},
       {"[turn:2, by:$owner.name]", "['turn:2', 'by:Bo']"},
       {"$owner.health.to_string.length", "2"}});
}

TEST(Language, AVariableKeepsItsType) {
  expectPrograms(
      {{R"(["$a = 1", "$a = word"])", "error: cannot assign"},
       {R"(["$a = 1", "$a = undefined"])", "error: cannot assign"},
       {R"(["$a = true", "$a = undefined", "return $a"])", "false"},
       {R"(["$a = $owner.element", "$a = stone", "return $a"])", "Stone"},
       {R"(["$a = 1", "foreach $a in [word]:", [], "return $a"])", "'word'"},
       {R"(["$a = true", "$a = false or $a", "return $a"])", "true"},
       {R"j(["$a = 1", "return [$a, assign($a = 5), $a]"])j", "[1, 5, 5]"},
       {R"j(["$a = 1", "return $a + assign($a = 5)"])j", "6"},
       {R"(["$effect_state.n = 1", "$effect_state.n = word"])", "error: cannot assign"}});
}

TEST(Language, ObjectsAndRecordsAreValues) {
  expectPrograms(
      {{R"j(["$o = func_call(new_object)", "$o.k = 1", "$p = $o", "$p.k = 2", "return [$o, $p]"])j",
        "[{k: 1}, {k: 2}]"},
       {R"j(["$o = func_call(new_object)", "$o.a = $o", "$o.a.b = 3", "return $o"])j",
        "{a: {b: 3}}"},
       {R"(["$s = $owner.stance", "$s.guard = 7/2", "return [$s, $owner.stance.guard]"])",
        "[{guard: 3, reach: 0}, 0]"},
       {R"(["$owner.stance.reach = 4", "return $owner.stance"])", "{guard: 0, reach: 4}"},
       {R"(["$owner.rival.health = 9", "return $owner.rival.health"])", "9"},
       {R"(["$owner.health = 300"])", "error: 'health' must be u8, not 300"},
       {R"(["return $owner.rival.rival.health"])", "error: undefined has no member 'health'"}});
}

TEST(Language, ControlFlowKeepsBattlersRules) {
  expectPrograms(
      {{R"(["if true:", ["$a = 1"], ["$a = $a + 10"], "else:", ["$a = 0"], "return $a"])", "11"},
       {R"(["if false:", [], ["$a = 1"], "else if true:", ["$a = 2"], "else:", ["$a = 3"], "return $a"])",
        "2"},
       {R"(["if false:", "return 1"])", "1"},
       {R"(["if false:", [], "$a = 1", "else:", ["$a = 2"], "return $a"])", "1"},
       {R"(["if false:", "# note", ["return 1"], "", "else:", ["return 2"]])", "2"},
       {R"(["if true: and false:", ["return 1"]])", "1"},
       {R"(["foreach $x in 5:", "return 1"])", "1"},
       {R"(["foreach $x in 5:", []])", "error: foreach needs a list"},
       {R"(["break", "return 1"])", "undefined"},
       {R"(["$t = 0", "foreach $x in [1, 2, 3, 4]:", ["if $x == 2:", ["continue"], "if $x == 4:", ["break"],
           "foreach y in [10, 20]:", ["$t = $t + $x * $y", "break"]], "return $t"])",
        "40"},
       {R"j(["$l = [1, 2]", "foreach $x in $l:", ["$l = func_call(append: $l $x)"], "return $l"])j",
        "[1, 2, 1, 2]"}});
}

TEST(Language, StandardLibrary) {
  expectExpressions(
      {{"func_call(max: 1 7/2 3)", "7/2"},
       {"func_call(min: 5 -1)", "-1"},
       {"func_call(floor: -3/2)", "-1"},
       {"func_call(clamp_number: 9 1 5)", "5"},
       {"func_call(clamp_number: 9 5 5)", "error: clamp_number"},
       {"[func_call(plural: 1), func_call(plural: 2)]", "['', 's']"},
       {"func_call(remove: [1, 2, a, 1] 1)", "[2]"},
       {"[func_call(index: [a] 0), func_call(index: [a] -1)]", "['a', undefined]"},
       {"func_call(join: func_call(reverse: [1, b]) '-')", "'b-1'"},
       {"func_call(object_keys: func_call(object_increment: func_call(new_object) n))", "['n']"},
       {"func_call(object_get: func_call(object_set: func_call(new_object) k 3) k)", "3"},
       {"func_call(sample: [])", "undefined"},
       {"func_call(random: 4 4)", "error: random was given an empty range"},
       {"func_call(chance: 0)", "error: chance needs a total"},
       {"func_call(max: a)", "error: argument 'first' of max must be number"},
       {"func_call(floor)", "error: argument 'value' of floor is missing"}});
  expectPrograms(
      {{R"j(["$effect_state.k = [1]", "$old = func_call(effect_state_remove_key: $effect_state k)",
                        "return [$old, $effect_state.k]"])j",
        "[[1], undefined]"},
       {R"j(["$a = [$owner.health]", "$b = func_call(append: $a 2)", "$c = func_call(append: $a 3)",
                        "return [$a, $b, $c]"])j",
        "[[40], [40, 2], [40, 3]]"}});
}

TEST(Language, RandomFunctionsDrawOnTheSeed) {
  Arena reference(pickCharm("[]"), {.seed = 7});
  const std::uint32_t first = reference.machine().draw();
  const std::uint32_t second = reference.machine().draw();
  const std::uint32_t third = reference.machine().draw();
  // A list of one is sampled without a draw.
  EXPECT_EQ(
      evaluate(
          R"j("return [func_call(sample: [z]), func_call(random: 10 20), func_call(chance: 1 2), func_call(sample: [0, 1, 2])]")j",
          {.seed = 7}),
      "['z', " + std::to_string(10 + (first % 10)) + (second % 2 == 0 ? ", true, " : ", false, ") +
          std::to_string(third % 3) + "]");
  EXPECT_NE(evaluate(R"j("return func_call(random)")j", {.seed = 8}), std::to_string(first));
}

}  // namespace
}  // namespace fxdb::test
