// Habits in calls and their arguments.

#include <utility>

#include "pipeline/api/synonyms.h"
#include "pipeline/fxlang/habits.h"

namespace fxdb::pipeline::habits {
namespace {

constexpr std::string_view kCallHelp =
    "a call is 'name: a b' as a statement, and func_call(name: a b) as a value";

/// With no name if the API has no such function.
Intended findFunction(const Statement& statement, std::size_t index) {
  const Api* api = statement.setting.api;
  const std::string name(statement[index].text);
  if (api == nullptr) {
    return {};
  }
  return api->functions.find(name) != nullptr ? Intended{name} : intendedFunction(*api, name);
}

/// Turns `(a, b + 1)` into ` a expr(b + 1)`.
void spliceArguments(const Statement& statement, std::size_t opener, std::vector<Splice>& splices) {
  const std::size_t closer = statement.closerOf(opener);
  std::size_t first = opener + 1;
  while (first < closer) {
    std::size_t end = first;
    bool isLabelled = false;
    while (end < closer && !statement.is(end, ",")) {
      isLabelled = isLabelled || statement.is(end, ":");
      end = statement.isAny(end, {"(", "["}) ? statement.closerOf(end) + 1 : end + 1;
    }
    // Arguments may be apart by spaces already, as in `f(a b)`.
    bool isPlain = true;
    for (std::size_t next = first; next < end && isPlain; next = statement.operandEnd(next)) {
      isPlain = statement.operandEnd(next) > next && !statement.isAny(next, {"(", "!", "not"}) &&
                (next == first || !statement.isAny(next, {"-", "is"}));
    }
    const bool needsWrapping = !isPlain && !isLabelled;
    splices.push_back(
        {statement[first - 1].offset, statement[first].offset, needsWrapping ? " expr(" : " "});
    if (needsWrapping) {
      splices.push_back(statement.insertAfter(end - 1, ")"));
    }
    first = end + 1;
  }
  splices.push_back(statement.replace(first == closer ? closer - 1 : closer, closer + 1, ""));
}

/// Of the tokens from `first` to the parenthesis, the last is the function's name. `owner` is to be
/// the first argument.
Habit rewriteCall(const Statement& statement, std::size_t first, std::size_t opener,
                  std::string_view owner = {}) {
  const Intended function = findFunction(statement, opener - 1);
  const std::size_t closer = statement.closerOf(opener);
  Habit habit{std::string(kCallHelp)};
  if (function.name.empty() && !function.help.empty()) {
    return {function.help};
  }
  if (closer == statement.size()) {
    return habit;
  }
  const bool isWhole =
      first == 0 && (closer + 1 == statement.size() || statement.is(closer + 1, ";"));
  const bool isBare = isWhole || statement.is(first - 2, "func_call");
  const std::string_view name = function.name.empty() ? statement[opener - 1].text : function.name;
  const bool hasArguments = closer > opener + 1 || !owner.empty();
  habit.splices = {{statement[first].offset, statement[opener].offset,
                    concat(isBare ? "" : "func_call(", name, hasArguments ? ":" : "",
                           owner.empty() ? "" : " ", owner)}};
  spliceArguments(statement, opener, habit.splices);
  habit.splices.back().text = isBare ? "" : ")";
  habit.isCertain = !function.name.empty();
  return habit;
}

/// `owner.name(...)`, whose parenthesis is at `opener`.
Habit rewriteMethod(const Statement& statement, std::size_t first, std::size_t opener) {
  const std::size_t closer = statement.closerOf(opener);
  const std::size_t dot = opener - 2;
  const bool hasOneArgument = closer > opener + 1 && statement.operandEnd(opener + 1) == closer;
  if (statement.isAny(opener - 1, {"includes", "contains"}) && hasOneArgument) {
    const bool isAlone = statement.startsClause(first) && statement.endsClause(closer + 1);
    return {"test a list with '$list has $item'",
            {statement.insertBefore(first, isAlone ? "" : "("),
             statement.replace(dot, opener + 1, " has "),
             statement.replace(closer, closer + 1, isAlone ? "" : ")")}};
  }
  const bool isMaths = first + 1 == dot && statement.isAny(first, {"Math", "math"});
  const bool isGlobal = isMaths || statement.isAny(first, {"this", "self", "console"});
  const std::string owner =
      isGlobal ? "" : concat(statement.isName(first) ? "$" : "", statement.text(first, dot));
  Habit habit = rewriteCall(statement, first, opener, owner);
  // Another engine's function of the same name may take other arguments.
  habit.isCertain = habit.isCertain && isMaths && statement.isAny(opener - 1, {"min", "max"});
  return habit;
}

std::optional<Habit> findParentheses(const Statement& statement) {
  const std::size_t stop = statement.stop();
  std::size_t opener = stop;
  while (statement.is(opener, ".") && statement.isName(opener + 1)) {
    opener += 2;
  }
  if (!statement.is(opener, "(") || !statement.isName(opener - 1)) {
    return std::nullopt;
  }
  const std::size_t closer = statement.closerOf(opener);
  if (!statement.touches(opener) && (opener != 1 || closer + 1 != statement.size())) {
    return std::nullopt;
  }
  if (statement.is(opener - 2, ".")) {
    std::size_t first = opener - 1;
    while (statement.is(first - 1, ".") && statement.isName(first - 2)) {
      first -= 2;
    }
    if (statement.is(first - 1, ".")) {
      return Habit{std::string(kCallHelp)};
    }
    return rewriteMethod(statement, statement.is(first - 1, "$") ? first - 1 : first, opener);
  }
  if (!statement.isBareName(opener - 1)) {
    return std::nullopt;
  }
  if (statement.is(opener - 1, "len") && statement.operandEnd(opener + 1) == closer &&
      findFunction(statement, opener - 1).name.empty()) {
    return Habit{"the length of a list is its member .length",
                 {statement.remove(opener - 1, opener + 1),
                  statement.replace(closer, closer + 1, ".length")}};
  }
  return rewriteCall(statement, opener - 1, opener);
}

/// `if has_type: $target fire:`, where the parser takes the first colon for the header's.
std::optional<Habit> findCallAsValue(const Statement& statement) {
  const std::size_t colon = statement.stop() - (statement.is(statement.stop(), ":") ? 0 : 1);
  const std::size_t name = colon - 1;
  if (name == 0 || !statement.isBareName(name) || !statement.is(colon, ":")) {
    return std::nullopt;
  }
  std::size_t end = colon + 1;
  while (statement.operandEnd(end) > end || statement.is(end, ",")) {
    end = statement.is(end, ",") ? end + 1 : statement.operandEnd(end);
  }
  const bool isFunction = !findFunction(statement, name).name.empty();
  const bool isBody = statement.isHeader() && !statement.is(statement.size() - 1, ":");
  if (end == colon + 1 || (isBody && !isFunction)) {
    return std::nullopt;
  }
  const bool isAlone = statement.startsClause(name) || statement.isAny(name - 1, {"!", "in"});
  return Habit{"a call that gives a value needs func_call(...)",
               {statement.insertBefore(name, "func_call("), statement.insertAfter(end - 1, ")")},
               isFunction && isAlone && statement.endsClause(end)};
}

std::optional<Habit> findMissingColon(const Statement& statement) {
  const std::size_t stop = statement.stop();
  const bool isCalled = stop == 1 || statement.is(stop - 3, "func_call");
  const bool hasComma = statement.is(stop, ",");
  if (!isCalled || !statement.isBareName(stop - 1) ||
      (!hasComma && statement.operandEnd(stop) == stop)) {
    return std::nullopt;
  }
  const Intended function = findFunction(statement, stop - 1);
  if (function.name.empty()) {
    return Habit{function.help.empty() ? std::string(kCallHelp) : function.help};
  }
  return Habit{
      "a colon follows the function's name",
      {hasComma ? statement.replace(stop, stop + 1, statement.touches(stop + 1) ? ": " : ":")
                : statement.insertAfter(stop - 1, ":")}};
}

/// Whether the token is directly among a call's arguments or a list's elements.
bool isAmongItems(const Statement& statement, std::size_t index) {
  for (std::size_t opener = index; opener-- > 0;) {
    if (statement.isAny(opener, {"(", "["}) && statement.closerOf(opener) > index) {
      return statement.is(opener, "[") || statement.isAny(opener - 1, {"func_call", "str"});
    }
  }
  return statement.isName(0) && statement.is(1, ":");
}

std::optional<Habit> findExpressionAsArgument(const Statement& statement) {
  const std::size_t stop = statement.stop();
  if (!isAmongItems(statement, stop) ||
      (!statement.isOperator(stop) && !statement.isAny(stop, {"(", "!"}))) {
    return std::nullopt;
  }
  const std::size_t first = statement.isOperator(stop) ? statement.operandStart(stop) : stop;
  std::size_t end = statement.operandEnd(first);
  while (statement.isOperator(end) && statement.operandEnd(end + 1) > end + 1) {
    end = statement.operandEnd(end + 1);
  }
  if (end <= stop) {
    return std::nullopt;
  }
  Habit habit{"wrap the expression in expr(...)", {statement.insertBefore(first, "expr(")}};
  if (statement.is(first, "(") && statement.closerOf(first) + 1 == end) {
    habit.splices[0].text = "expr";
  } else {
    habit.splices.push_back(statement.insertAfter(end - 1, ")"));
  }
  // In `f: $a -$b` the sign may be meant to negate, and a word beside an operator may be text.
  for (std::size_t index = first; index < end; ++index) {
    const bool isSign =
        statement.is(index, "-") && !statement.touches(index) && statement.touches(index + 1);
    const bool isText = statement.isBareName(index) && !statement.isAny(index + 1, {".", "(", ":"});
    habit.isCertain = habit.isCertain && !isSign && !isText;
  }
  return habit;
}

std::optional<Habit> findIndex(const Statement& statement) {
  const std::size_t stop = statement.stop();
  if (statement.is(stop, "[") && statement.touches(stop) && statement.operandStart(stop) < stop) {
    return Habit{"take an element with func_call(index: $list 0), which counts from 0"};
  }
  if (statement.is(stop, "#") && statement.is(stop + 1, "$") && statement.touches(stop + 1)) {
    return Habit{"the length of a list is its member .length"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Habit> findInCalls(const Statement& statement) {
  for (const auto find :
       {findParentheses, findCallAsValue, findIndex, findMissingColon, findExpressionAsArgument}) {
    if (std::optional<Habit> habit = find(statement)) {
      return habit;
    }
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline::habits
