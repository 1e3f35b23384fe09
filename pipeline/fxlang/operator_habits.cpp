// Habits in operators and literals.

#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/fxlang/habits.h"
#include "pipeline/fxlang/printer.h"

namespace fxdb::pipeline::habits {
namespace {

struct ForeignOperator {
  std::string_view written;
  /// Empty if fxlang has none.
  std::string_view meant;
  /// Empty if the help is to name `meant`.
  std::string_view help = {};
  bool isCertain = true;
};

constexpr std::string_view kJoinHelp = "join text with str('{} {}', $a, $b)";
constexpr std::string_view kChoiceHelp = "choose between values with 'if' and 'else' statements";

/// Where one starts another, the longer is first.
constexpr auto kForeignOperators = std::to_array<ForeignOperator>({
    {"===", "=="},
    {"!==", "!="},
    {"~=", "!="},
    {"<>", "!="},
    {"is not", "!="},
    {"is", "=="},
    {"&&", "and"},
    {"||", "or"},
    {"**", "^"},
    {"contains", "has"},
    {"includes", "has"},
    {"mod", "%"},
    {"=<", "<="},
    {"=>", ">=", {}, false},
    {"&", "and", {}, false},
    {"|", "or", {}, false},
    {"..", "", kJoinHelp},
    {"?.", "", "test a value with .is_defined before you read its members"},
    {"??", "", "test a value with .is_defined, and assign another in an 'if'"},
    {"?", "", kChoiceHelp},
    {"if", "", kChoiceHelp},
});

std::optional<Habit> findForeignOperator(const Statement& statement) {
  const std::size_t stop = statement.stop();
  for (const ForeignOperator& foreign : kForeignOperators) {
    // The parser may have taken its first token for one of fxlang's.
    for (const std::size_t first : {stop - 1, stop}) {
      const std::size_t end = first + (statement.is(first, foreign.written) ? 1 : 2);
      if (first == 0 || end <= stop || statement.text(first, end) != foreign.written ||
          statement.operandStart(first) == first) {
        continue;
      }
      if (foreign.meant.empty()) {
        return Habit{std::string(foreign.help)};
      }
      return Habit{concat(quote(foreign.written), " is written ", quote(foreign.meant)),
                   {statement.replaceSpaced(first, end, foreign.meant)},
                   foreign.isCertain};
    }
  }
  return std::nullopt;
}

std::optional<Habit> findEquals(const Statement& statement) {
  const std::size_t stop = statement.stop();
  if (statement.is(stop, "=") && statement.isAny(0, {"if", "else", "require"}) &&
      statement.operandStart(stop) < stop) {
    return Habit{"'=' assigns, and '==' compares", {statement.replace(stop, stop + 1, "==")}};
  }
  const std::size_t end = statement.operandEnd(0);
  if (end > 0 && statement.text(end, end + 2) == ":=") {
    return Habit{"'=' assigns", {statement.replace(end, end + 2, "=")}};
  }
  return std::nullopt;
}

Habit lackedAssignment(std::string_view written, std::size_t offset, std::vector<Splice> splices) {
  return {"assign the new value with '='",
          std::move(splices),
          true,
          "fxlang has no " + quote(written),
          {TokenKind::Mark, written, offset}};
}

/// A name may have hyphens, so `$n--` and `$n-=` are found in the text and not in its tokens.
std::optional<Habit> findStep(const Statement& statement) {
  const std::size_t start = statement[0].offset;
  std::string_view text = statement.text(0, statement.size());
  text.remove_suffix(text.ends_with(';') ? 1 : 0);
  for (const std::string_view step : {"++", "--"}) {
    const bool isBefore = text.starts_with(step);
    if (text.size() <= step.size() || (!isBefore && !text.ends_with(step))) {
      continue;
    }
    const Statement target(text.substr(isBefore ? 2 : 0, text.size() - 2), 0, statement.setting);
    if (target.size() > 0 && target.operandEnd(0) == target.size()) {
      const std::string name = concat(target.is(0, "$") ? "" : "$", target.text(0, target.size()));
      return lackedAssignment(
          step, start + (isBefore ? 0 : text.size() - 2),
          {{start, start + text.size(), concat(name, " = ", name, " ", step.substr(1), " 1")}});
    }
  }
  return std::nullopt;
}

std::optional<Habit> findCompoundAssignment(const Statement& statement) {
  const std::size_t sign = statement.operandEnd(0);
  if (sign == 0 || !statement.isAny(sign, {"+", "-", "*", "/", "%", "^"}) ||
      !statement.is(sign + 1, "=") || !statement.touches(sign + 1)) {
    return findStep(statement);
  }
  const std::string_view dollar = statement.is(0, "$") ? "" : "$";
  const std::size_t end = statement.size() - (statement.is(statement.size() - 1, ";") ? 1 : 0);
  std::vector<Splice> splices = {
      statement.insertBefore(0, std::string(dollar)),
      statement.replaceSpaced(
          sign, sign + 2,
          concat("= ", dollar, statement.text(0, sign), " ", statement[sign].text))};
  if (end > sign + 2 && statement.operandEnd(sign + 2) != end) {
    splices.push_back(statement.insertBefore(sign + 2, "("));
    splices.push_back(statement.insertAfter(end - 1, ")"));
  }
  Habit habit =
      lackedAssignment(statement.text(sign, sign + 2), statement[sign].offset, std::move(splices));
  // Elsewhere `^` is not a power.
  habit.isCertain = !statement.is(sign, "^");
  return habit;
}

std::optional<Habit> findNot(const Statement& statement) {
  // It may have passed for a string, so the parser stops after it.
  const std::size_t word = statement.stop() - 1;
  const std::size_t end = statement.operandEnd(word + 1);
  if (!statement.isBareName(word) || !statement.is(word, "not") || end == word + 1) {
    return std::nullopt;
  }
  Habit habit{"'not' is written '!'", {}, true, "fxlang has no 'not'", statement[word]};
  habit.splices = {{statement[word].offset, statement[word + 1].offset, "!"}};
  if (statement.isOperator(end) ? !statement.endsClause(end)
                                : statement.isName(end) && !statement.endsClause(end)) {
    // Python negates all of `not a == b`, and Lua only `a`.
    std::size_t last = end;
    while (!statement.endsClause(last)) {
      last = statement.isAny(last, {"(", "["}) ? statement.closerOf(last) + 1 : last + 1;
    }
    habit.splices[0].text = "!(";
    habit.splices.push_back(statement.insertAfter(last - 1, ")"));
    habit.isCertain = statement.isAny(end, {"in", "has", "hasany"});
  }
  return habit;
}

std::optional<Habit> findIn(const Statement& statement) {
  const std::size_t stop = statement.stop();
  const bool isNegated = statement.is(stop, "not");
  const std::size_t list = stop + (isNegated ? 2 : 1);
  if (!statement.is(list - 1, "in") || statement.is(0, "foreach") || stop == 0) {
    return std::nullopt;
  }
  Habit habit{"the list comes first, as in '$list has $item'"};
  const std::size_t item = statement.operandStart(stop);
  const std::size_t end = statement.operandEnd(list);
  if (item < stop && end > list && !statement.is(item, "!") && statement.startsClause(item) &&
      statement.endsClause(end)) {
    const std::string test = concat(statement.text(list, end), " has ", statement.text(item, stop));
    habit.splices = {statement.replace(item, end, isNegated ? concat("!(", test, ")") : test)};
  }
  return habit;
}

std::optional<Habit> findDecimal(const Statement& statement) {
  const std::size_t point = statement.stop();
  const auto isDigits = [&](std::size_t at) { return statement[at].kind == TokenKind::Integer; };
  if (!statement.is(point, ".") || !isDigits(point + 1) || !statement.touches(point + 1)) {
    return std::nullopt;
  }
  const std::size_t first = isDigits(point - 1) && statement.touches(point) ? point - 1 : point;
  const std::string digits = concat(statement.text(first, point), statement[point + 1].text);
  Habit habit{"numbers are whole or fractions, such as 3/2"};
  constexpr std::size_t kMostDigits = 18;
  if (digits.size() > kMostDigits || statement.is(point + 2, ".")) {
    return habit;
  }
  Fraction number{0, 1};
  std::from_chars(digits.data(), digits.data() + digits.size(), number.numerator);
  for (std::size_t place = 0; place < statement[point + 1].text.size(); ++place) {
    number.denominator *= 10;
  }
  const std::string fraction = printNumber(Value::number(number).asFraction());
  // Beside another slash, its terms would pair up differently.
  const bool isBesideSlash = statement.is(first - 1, "/") || statement.is(point + 2, "/");
  habit.splices = {
      statement.replace(first, point + 2, isBesideSlash ? concat("(", fraction, ")") : fraction)};
  return habit;
}

std::optional<Habit> findPercentage(const Statement& statement) {
  const std::size_t sign = statement.stop() - (statement.is(statement.stop(), "%") ? 0 : 1);
  if (!statement.is(sign, "%") || statement[sign - 1].kind != TokenKind::Integer ||
      !statement.touches(sign) || statement.operandEnd(sign + 1) > sign + 1) {
    return std::nullopt;
  }
  return Habit{"a percentage is a fraction, such as 30/100",
               {statement.replace(sign, sign + 1, "/100")},
               false};
}

std::optional<Habit> findQuotes(const Statement& statement) {
  using Pair = std::pair<std::string_view, std::string_view>;
  const Token& opener = statement[statement.stop()];
  for (const auto& [open, close] :
       {Pair{"\"", "\""}, Pair{"“", "”"}, Pair{"‘", "’"}, Pair{"`", "`"}}) {
    const std::size_t end =
        opener.text == open ? statement.text().find(close, opener.end()) : std::string_view::npos;
    if (end == std::string_view::npos) {
      continue;
    }
    const std::string_view inner = statement.text().substr(opener.end(), end - opener.end());
    if (inner.find('{') != std::string_view::npos && !statement.is(statement.stop() - 2, "str")) {
      return Habit{concat("a string takes single quotes; ", kJoinHelp)};
    }
    Habit habit{"a string in a script takes straight single quotes",
                {{opener.offset, opener.end(), "'"}},
                inner.find('\\') == std::string_view::npos};
    for (std::size_t at = inner.find('\''); at != std::string_view::npos;
         at = inner.find('\'', at + 1)) {
      habit.splices.push_back({opener.end() + at, opener.end() + at, "\\"});
    }
    habit.splices.push_back({end, end + close.size(), "'"});
    return habit;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Habit> findInOperators(const Statement& statement) {
  for (const auto find : {findCompoundAssignment, findNot, findIn, findForeignOperator, findEquals,
                          findDecimal, findPercentage, findQuotes}) {
    if (std::optional<Habit> habit = find(statement)) {
      return habit;
    }
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline::habits
