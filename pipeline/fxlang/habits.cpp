#include "pipeline/fxlang/habits.h"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {
namespace habits {

Statement::Statement(std::string_view text, std::size_t mistake,
                     const StatementSetting& surroundings)
    : setting(surroundings), text_(text), tokens_{scanToken(text, 0)} {
  while (tokens_.back().kind != TokenKind::End) {
    stop_ += tokens_.back().end() <= mistake ? 1 : 0;
    tokens_.push_back(scanToken(text, tokens_.back().end()));
  }
  // The parser blames the name for a missing `$`, but it is the mark after it that it cannot take.
  if (stop_ == 0 && isName(0) && isAny(1, {"=", "."})) {
    stop_ = 1;
  }
}

std::string_view Statement::text(std::size_t first, std::size_t end) const {
  const std::size_t start = (*this)[first].offset;
  return text_.substr(start, end > first ? (*this)[end - 1].end() - start : 0);
}

bool Statement::isAny(std::size_t index, std::initializer_list<std::string_view> words) const {
  return std::ranges::find(words, (*this)[index].text) != words.end();
}

bool Statement::isBareName(std::size_t index) const {
  return isName(index) && !isAny(index - 1, {"$", "."});
}

bool Statement::isOperator(std::size_t index) const {
  return findOperator((*this)[index].text) != nullptr;
}

bool Statement::touches(std::size_t index) const {
  return index > 0 && index < size() && tokens_[index - 1].end() == tokens_[index].offset;
}

bool Statement::startsClause(std::size_t index) const {
  return isAny(index - 1, {"if", "require", "return", "and", "or", "(", "="});
}

bool Statement::endsClause(std::size_t index) const {
  return index >= size() ||
         isAny(index, {"and", "or", "&&", "||", ")", "else", "then", "{", ";"}) ||
         (is(index, ":") && (index + 1 == size() || is(index + 1, "#")));
}

std::size_t Statement::closerOf(std::size_t opener) const {
  std::size_t depth = 0;
  for (std::size_t index = opener; index < size(); ++index) {
    depth += isAny(index, {"(", "["}) ? 1 : 0;
    if (isAny(index, {")", "]"}) && --depth == 0) {
      return index;
    }
  }
  return size();
}

std::size_t Statement::primaryEnd(std::size_t first) const {
  const auto isDigits = [this](std::size_t at) { return (*this)[at].kind == TokenKind::Integer; };
  std::size_t index = first + (is(first, "-") && touches(first + 1) ? 1 : 0);
  if (isDigits(index)) {
    while (isAny(index + 1, {"/", "."}) && touches(index + 1) && isDigits(index + 2)) {
      index += 2;
    }
    return index + 1;
  }
  if (isAny(first, {"(", "["})) {
    const std::size_t closer = closerOf(first);
    return closer < size() ? closer + 1 : first;
  }
  if (is(first, "\"")) {
    for (index = first + 1; index < size() && !is(index, "\"");) {
      ++index;
    }
    return index < size() ? index + 1 : first;
  }
  if (is(first, "$")) {
    return isName(first + 1) ? first + 2 : first;
  }
  const bool isValue = isName(first) || (*this)[first].kind == TokenKind::Quoted ||
                       isAny(first, {"true", "false", "undefined", "expr", "func_call", "str"});
  return isValue ? first + 1 : first;
}

std::size_t Statement::operandEnd(std::size_t first) const {
  std::size_t start = first;
  while (is(start, "!")) {
    ++start;
  }
  std::size_t end = primaryEnd(start);
  if (end == start) {
    return first;
  }
  while (true) {
    if (is(end, ".") && isName(end + 1)) {
      end += 2;
    } else if (is(end, "(") && touches(end) && closerOf(end) < size()) {
      end = closerOf(end) + 1;
    } else {
      return end;
    }
  }
}

std::size_t Statement::operandStart(std::size_t end) const {
  std::size_t first = 0;
  while (first < end && operandEnd(first) != end) {
    ++first;
  }
  return first;
}

Splice Statement::replace(std::size_t first, std::size_t end, std::string replacement) const {
  return {(*this)[first].offset, (*this)[end - 1].end(), std::move(replacement)};
}

Splice Statement::replaceSpaced(std::size_t first, std::size_t end, std::string_view word) const {
  return replace(first, end, concat(touches(first) ? " " : "", word, touches(end) ? " " : ""));
}

Splice Statement::remove(std::size_t first, std::size_t end) const {
  return {(*this)[first].offset, (*this)[end].offset};
}

Splice Statement::insertBefore(std::size_t index, std::string addition) const {
  return {(*this)[index].offset, (*this)[index].offset, std::move(addition)};
}

Splice Statement::insertAfter(std::size_t index, std::string addition) const {
  return {(*this)[index].end(), (*this)[index].end(), std::move(addition)};
}

namespace {

/// These two keep the work on one statement small.
constexpr std::size_t kLongestStatement = 300;
constexpr int kMostHabits = 16;

/// A statement as it is being rewritten, which knows the bytes that it still has from the first.
class Draft {
 public:
  explicit Draft(std::string_view text) : text_(text), origins_(text.size()), length_(text.size()) {
    std::iota(origins_.begin(), origins_.end(), std::size_t{0});
  }

  const std::string& text() const { return text_; }

  void apply(const std::vector<Splice>& splices) {
    for (const Splice& splice : std::views::reverse(splices)) {
      text_.replace(splice.start, splice.end - splice.start, splice.text);
      const auto gap = origins_.erase(origins_.begin() + static_cast<std::ptrdiff_t>(splice.start),
                                      origins_.begin() + static_cast<std::ptrdiff_t>(splice.end));
      origins_.insert(gap, splice.text.size(), kAdded);
    }
  }

  /// From the first text to this one.
  std::vector<Splice> changes() const {
    std::vector<Splice> splices;
    Splice pending;
    for (std::size_t index = 0; index <= text_.size(); ++index) {
      const std::size_t origin = index < text_.size() ? origins_[index] : length_;
      if (origin == kAdded) {
        pending.text += text_[index];
        continue;
      }
      pending.end = origin;
      if (pending.end > pending.start || !pending.text.empty()) {
        splices.push_back(pending);
      }
      pending = {origin + 1};
    }
    return splices;
  }

 private:
  static constexpr std::size_t kAdded = std::string::npos;

  std::string text_;
  std::vector<std::size_t> origins_;
  std::size_t length_;
};

std::optional<Habit> findHabit(const Statement& statement) {
  for (const auto find : {findInKeywords, findInOperators, findInCalls, findOmission}) {
    if (std::optional<Habit> habit = find(statement)) {
      return habit;
    }
  }
  return std::nullopt;
}

}  // namespace
}  // namespace habits

std::optional<Habit> translateStatement(std::string_view text, const StatementSetting& setting,
                                        MistakeFinder findMistake) {
  std::optional<std::size_t> mistake =
      text.size() > habits::kLongestStatement ? std::nullopt : findMistake(text);
  std::optional<Habit> first =
      mistake ? habits::findHabit({text, *mistake, setting}) : std::nullopt;
  if (!first) {
    return first;
  }
  habits::Draft draft(text);
  std::optional<Habit> habit = first;
  first->splices.clear();
  for (int count = 0; count < habits::kMostHabits && habit && !habit->splices.empty(); ++count) {
    draft.apply(habit->splices);
    first->isCertain = first->isCertain && habit->isCertain;
    mistake = findMistake(draft.text());
    if (!mistake) {
      // Without its block, a mended header would only turn an error into a warning.
      const bool lacksBlock =
          habits::Statement(draft.text(), 0, setting).isHeader() && !setting.hasBlock;
      first->splices = first->isCertain && !lacksBlock ? draft.changes() : std::vector<Splice>();
      first->help += concat(first->isCertain ? "; write \"" : "; perhaps \"", draft.text(), "\"");
      return first;
    }
    habit = habits::findHabit({draft.text(), *mistake, setting});
  }
  if (habit && habit->splices.empty() && habit->help != first->help) {
    first->help += "; also, " + habit->help;
  }
  return first;
}

}  // namespace fxdb::pipeline
