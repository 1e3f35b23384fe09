// Habits in how a statement starts and ends.

#include <algorithm>

#include "pipeline/api/api.h"
#include "pipeline/base/utf8.h"
#include "pipeline/fxlang/habits.h"

namespace fxdb::pipeline::habits {
namespace {

constexpr std::string_view kBlockHelp =
    "a header ends with ':', and its block is the JSON array after it";

Habit lackedKeyword(const Statement& statement, std::string help,
                    std::vector<Splice> splices = {}) {
  return {std::move(help), std::move(splices), true, "fxlang has no " + quote(statement[0].text),
          statement[0]};
}

std::optional<Habit> findComment(const Statement& statement) {
  const std::size_t stop = statement.stop();
  const auto startsComment = [&](std::size_t index) {
    const std::string_view marks = statement.text(index, index + 2);
    const bool isDecrement = statement.is(index + 2, "$") && statement.touches(index + 2);
    return marks == "//" || marks == "/*" || (marks == "--" && !isDecrement);
  };
  if (startsComment(stop) && (stop == 0 || (statement.isHeader() && statement.is(stop - 1, ":")))) {
    // The end of a block comment may have a statement after it.
    return Habit{"a comment in a script starts with '#'",
                 {statement.replace(stop, stop + 2, "#")},
                 !statement.is(stop + 1, "*")};
  }
  for (const std::size_t index : {stop - 1, stop}) {
    if (startsComment(index) && !statement.touches(index)) {
      return Habit{concat("a comment is a string of its own that starts with '#'",
                          statement.text(index, index + 2) == "//"
                              ? ", and func_call(floor: expr($a / $b)) divides to a whole number"
                              : "")};
    }
  }
  return std::nullopt;
}

std::optional<Habit> findLoop(const Statement& statement) {
  const std::string help = "the one loop is \"foreach $item in $list:\"";
  if (statement.isAny(0, {"while", "do", "repeat", "until", "loop"})) {
    return lackedKeyword(statement, help);
  }
  if (statement.is(0, "for")) {
    bool counts = false;
    for (std::size_t index = 0; index < statement.size(); ++index) {
      counts = counts || statement.isAny(index, {"=", ";", "range", "pairs", "ipairs"});
    }
    return counts ? lackedKeyword(statement, help + "; to count, use a list such as [1, 2, 3]")
                  : lackedKeyword(statement, help, {statement.replace(0, 1, "foreach")});
  }
  if (!statement.is(0, "foreach")) {
    return std::nullopt;
  }
  const std::size_t stop = statement.stop();
  if (const std::size_t closer = statement.closerOf(1);
      statement.is(1, "(") && closer < statement.size()) {
    return Habit{help,
                 {statement.replace(1, 2, statement.touches(1) ? " " : ""),
                  statement.replace(closer, closer + 1, "")}};
  }
  if (stop == 2 && statement.isAny(1, {"const", "let", "var"})) {
    return Habit{help, {statement.remove(1, 2)}};
  }
  if (statement.is(stop, "of")) {
    return Habit{help, {statement.replace(stop, stop + 1, "in")}};
  }
  return std::nullopt;
}

std::optional<Habit> findFirstWord(const Statement& statement) {
  if (statement.isAny(0, {"elif", "elseif", "elsif"})) {
    return lackedKeyword(statement, "the keywords are 'else if'",
                         {statement.replace(0, 1, "else if")});
  }
  if (statement.isAny(0, {"let", "var", "const", "local", "auto", "int", "float", "bool"}) &&
      statement.is(statement.operandEnd(1), "=")) {
    return lackedKeyword(statement, "a variable starts with '$', and needs no declaration",
                         {statement.remove(0, 1)});
  }
  if (statement.isAny(0, {"switch", "match", "case", "unless"})) {
    return lackedKeyword(statement, "branch with 'if', 'else if' and 'else'");
  }
  if (statement.isAny(0, {"def", "function"})) {
    return lackedKeyword(statement, "a callback is just its statements; delegates share them");
  }
  if (statement.is(0, "assert")) {
    return lackedKeyword(statement, "'require' leaves the callback unless its condition holds");
  }
  if (statement.is(0, "}")) {
    return Habit{"a block is the JSON array after its header, and needs no braces"};
  }
  return findLoop(statement);
}

std::optional<Habit> findCapitals(const Statement& statement) {
  for (const std::size_t index : {std::size_t{0}, statement.stop(), statement.stop() - 1}) {
    const std::string lower = toLower(statement[index].text);
    const bool isKeyword = scanToken(lower, 0).kind == TokenKind::Keyword || lower == "not";
    if (statement.isBareName(index) && isKeyword && lower != statement[index].text &&
        lower != "true" && lower != "false") {
      return Habit{"keywords are in lower case", {statement.replace(index, index + 1, lower)}};
    }
  }
  return std::nullopt;
}

std::optional<Habit> findEnding(const Statement& statement) {
  const std::size_t stop = statement.stop();
  if (stop == 0 || stop + 1 != statement.size()) {
    return std::nullopt;
  }
  const Splice cut{statement[stop - 1].end(), statement[stop].end()};
  if (statement.is(stop, ";")) {
    return Habit{"each statement is a string of its own, with no ';'", {cut}};
  }
  if (statement.isHeader() && statement.isAny(stop, {"{", "then", "do"})) {
    return Habit{std::string(kBlockHelp),
                 {{cut.start, cut.end, statement.is(stop - 1, ":") ? "" : ":"}}};
  }
  return std::nullopt;
}

bool givesResult(const StatementSetting& setting) {
  const std::optional<Hook> hook =
      setting.api == nullptr ? std::nullopt : setting.api->findHook(setting.key);
  return hook && !setting.api->events[hook->event].result.alternatives.empty();
}

std::optional<Habit> findLoneValue(const Statement& statement) {
  const std::size_t end = statement.operandEnd(0);
  const bool isCall = statement.isName(0) && !statement.isOperator(end);
  if (end == 0 || isCall || statement.stop() > end || statement.is(end, "=")) {
    return std::nullopt;
  }
  const bool returns = givesResult(statement.setting);
  if (statement.is(0, "func_call") && end == statement.size() && end > 3 && !returns) {
    return Habit{"a call that is a whole statement needs no func_call",
                 {statement.remove(0, 2), statement.replace(end - 1, end, "")}};
  }
  return Habit{"give a result with 'return', or assign it with '='",
               {statement.insertBefore(0, "return ")},
               returns && statement.setting.isLast && !statement.is(0, "func_call"),
               "a value by itself is not a statement",
               {TokenKind::Name, statement.text(0, statement.size()), statement[0].offset}};
}

}  // namespace

std::optional<Habit> findInKeywords(const Statement& statement) {
  // Any word may be a function's name, or a variable's that lacks its `$`.
  const bool isOwnName = statement.isName(0) && statement.isAny(1, {":", "=", "."}) &&
                         (statement.size() != 2 || !statement.is(1, ":"));
  std::optional<Habit> habit = isOwnName ? std::nullopt : findFirstWord(statement);
  for (const auto find : {findComment, findCapitals, findEnding}) {
    habit = habit ? habit : find(statement);
  }
  return habit;
}

std::optional<Habit> findOmission(const Statement& statement) {
  const std::size_t stop = statement.stop();
  if (statement.isBareName(stop - 1) &&
      ((stop == 1 && statement.is(1, "=")) ||
       (statement.is(stop, ".") && statement.isName(stop + 1) && statement.touches(stop + 1)))) {
    // After a label, as in `by:a.b`, or in a call's arguments, it may be text that needs quotes.
    return Habit{"a variable starts with '$'",
                 {statement.insertBefore(stop - 1, "$")},
                 !statement.is(stop - 2, ":") || !statement.touches(stop - 1)};
  }
  if (statement.isHeader() && stop == statement.size()) {
    return statement.operandStart(stop) < stop || statement.is(stop - 1, "else")
               ? std::optional(
                     Habit{std::string(kBlockHelp), {statement.insertAfter(stop - 1, ":")}})
               : std::nullopt;
  }
  if (statement.isHeader() && statement.isAny(stop, {"then", "do", "{", "return"}) &&
      !statement.is(stop - 1, ":")) {
    return Habit{std::string(kBlockHelp)};
  }
  return findLoneValue(statement);
}

}  // namespace fxdb::pipeline::habits
