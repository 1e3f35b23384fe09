#include <random>

#include "pipeline/base/limits.h"
#include "pipeline/fxlang/outline.h"
#include "pipeline/fxlang/printer.h"
#include "tests/support/scripts.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string reprint(const std::string& statement) {
  const Parsed parsed = parseStatement(statement);
  return parsed.tree ? pipeline::printStatement(parsed.tree->children.at(0))
                     : std::to_string(parsed.diagnostics.at(0).location.column - 1) + ": " +
                           parsed.diagnostics[0].message;
}

TEST(Parser, ReadsTheGrammarAndItsQuirks) {
  for (const auto& [written, normal] : Cases{
           {"return expr(($a+1))*2", "return ($a + 1) * 2"},
           {"return $a - ($b - $c) - $d", "return $a - ($b - $c) - $d"},
           {"return $x * 10 / 25", "return $x * 2/5"},
           {"return (1) / 2", "return 1 / (2)"},
           {"return !$l has x", "return !$l has x"},
           {"return +!$n", "return !(+$n)"},
           {"$ hp-1 . a = - 007", "$hp-1.a = -7"},
           {"f: $a - 1", "f: $a -1"},
           {"f: ,[,a b,,], 'c' 'return'", "f: [a, b] c 'return'"},
           {R"(f: 'it\'s\n\\')", R"(f: 'it\'s\n\\')"},
           {"f: turn:2 atk:-1 by:$a.b", "f: 'turn:2' 'atk:-1' by:$a.b"},
           {"if $a == turn:2:", "if $a == 'turn:2':"},
           {"if $a == b:anything ' goes", "if $a == b:"},
           {"foreach x in $l:", "foreach $x in $l:"},
           {"require $a else return 1+2", "require $a else return 1 + 2"},
       }) {
    EXPECT_EQ(reprint(written), normal);
  }
}

TEST(Parser, SaysWhereAndWhatIsWrong) {
  for (const auto& [written, error] : Cases{
           {"if $a", "6: expected ':' to end the header, but the statement ends"},
           {"if $a && $b:", "7: expected ':' to end the header, found '&&'"},
           {"$a = $b = 8", "9: expected the end of the statement, found '='"},
           {"a = 1", "1: a variable needs its '$'"},
           {"f $a", "3: expected ':' before the arguments, found '$'"},
           {"f: $a * 2", "7: '*' cannot stand in a list of arguments or elements"},
           {"f:", "3: expected an argument, but the statement ends"},
           {"return -$a", "8: '-' can only start a number"},
           {"return 'open", "8: this string has no closing quote"},
           {"return $in", "9: expected a variable's name, found the keyword 'in'"},
           {"return 9223372036854775808", "8: this number does not fit in 64 bits"},
           {"return 1 # one", "10: expected the end of the statement, found '#'"},
           {"# only", "0: this program has no statement"},
       }) {
    EXPECT_EQ(reprint(written), error);
  }
}

TEST(Parser, ColumnsCountCharactersAndFollowEscapes) {
  const Parsed parsed = parseJson("[\"ok\",\n \"f: 'é\\u00e9\\ud83d\\ude00\\\"' @\", \"g: @\"]");
  ASSERT_EQ(parsed.diagnostics.size(), 2U);
  EXPECT_EQ(parsed.diagnostics[0].location.line, 2U);
  EXPECT_EQ(parsed.diagnostics[0].location.column, 30U);
  EXPECT_EQ(parsed.diagnostics[1].location.column, 38U);
}

TEST(Parser, WarnsOfWhatItReadsDifferentlyThanItLooks) {
  EXPECT_EQ(parseStatement("return $x / 2 / 3").diagnostics.at(0).code, "ambiguous-fraction");
  EXPECT_EQ(parseStatement("return $x/2/3").diagnostics.at(0).code, "ambiguous-fraction");
  EXPECT_THAT(parseStatement("return $x / 2/3 * 4 / 5").diagnostics, IsEmpty());
  EXPECT_EQ(parseStatement("if $a: and $b:").diagnostics.at(0).code, "ignored-text");
  EXPECT_THAT(parseStatement("if $a: # note").diagnostics, IsEmpty());
}

TEST(Parser, HasLimitsOnBothSides) {
  const auto nested = [](std::size_t depth) {
    return "return " + repeat("(", depth) + "1" + repeat(")", depth);
  };
  const auto chained = [](std::size_t count) { return "return 1" + repeat(" + 1", count); };
  const auto padded = [](std::size_t size) { return "f" + std::string(size - 1, ' '); };
  const auto many = [](std::size_t count) { return "[" + repeat("\"f\",", count) + "]"; };
  EXPECT_TRUE(parseStatement(nested(pipeline::kMaxExpressionDepth)).tree);
  EXPECT_TRUE(parseStatement(chained(pipeline::kMaxOperators)).tree);
  EXPECT_TRUE(parseStatement(padded(pipeline::kMaxStatementBytes)).tree);
  EXPECT_TRUE(parseJson(many(pipeline::kMaxStatements)).tree);
  EXPECT_TRUE(
      parseJson(repeat("[", pipeline::kMaxJsonDepth) + repeat("]", pipeline::kMaxJsonDepth)).tree);
  for (const Parsed& over : {parseStatement(nested(pipeline::kMaxExpressionDepth + 1)),
                             parseStatement(chained(pipeline::kMaxOperators + 1)),
                             parseStatement(padded(pipeline::kMaxStatementBytes + 1)),
                             parseJson(many(pipeline::kMaxStatements + 1)),
                             parseJson(repeat("[", pipeline::kMaxJsonDepth + 1))}) {
    EXPECT_EQ(over.diagnostics.at(0).code, "limit-exceeded");
  }
}

std::string randomExpression(std::mt19937& random, int depth) {
  static const std::vector<std::string> leaves = {"1",    "-2",          "3/4",  "$a", "$b2.c",
                                                  "word", "'two words'", "true", "[]"};
  static const std::vector<std::string> operators = {"/", "/", "+",  "-",   "*",   "%",
                                                     "^", "<", "==", "has", "and", "or"};
  const auto inner = [&] { return "(" + randomExpression(random, depth - 1) + ")"; };
  switch (depth == 0 ? 0 : random() % 8) {
    case 0:
      return leaves[random() % leaves.size()];
    case 1:
      return "!" + inner();
    case 2:
      return "+" + inner();
    case 3:
      return "func_call(f: expr" + inner() + " 5)";
    default:
      return inner() + " " + operators[random() % operators.size()] + " " + inner();
  }
}

TEST(Printer, WhatItPrintsParsesToTheSameTree) {
  std::mt19937 random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    const std::string written = "return " + randomExpression(random, 4);
    const std::string printed = reprint(written);
    ASSERT_EQ(hashTree(parseStatement(printed).tree.value()),
              hashTree(parseStatement(written).tree.value()))
        << written << "\n"
        << printed;
  }
}

TEST(Outline, ShowsOneNodeALine) {
  const Parsed parsed = parseJson(
      R"(["$n = 1", "if !$a.b:", ["foreach $x in $l:", ["f: $x [p, 'q r']"], "return false"]])");
  EXPECT_EQ(pipeline::printOutline(parsed.tree.value()), R"(- Branch:
  - Assignment:
    - Left: Var: n
    - Right: Expr: Value: Number: 1
  - If:
    - Expr:
      - Not:
        - Expr: Var: a.b
    - Branch:
      - Foreach:
        - Item: x
        - List: Var: l
        - Branch:
          - FunctionCall:
            - Function: f
            - Arguments:
              - Value: Var: x
              - Value: List: [p, 'q r']
      - Return:
        - Value: Bool: false
)");
}

}  // namespace
}  // namespace fxdb::test
