#pragma once

// Recognises what an author who is used to another language wrote in a statement that does not
// parse. None of this runs for a statement that does.

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {

struct Api;

/// What surrounds a statement.
struct StatementSetting {
  /// Null if it is not known.
  const Api* api = nullptr;
  /// The key of its callback.
  std::string_view key = {};
  /// Nothing in the program comes after it.
  bool isLast = false;
  bool hasBlock = false;
};

/// Replaces bytes of a statement.
struct Splice {
  std::size_t start = 0;
  std::size_t end = 0;
  std::string text = {};
};

struct Habit {
  std::string help;
  /// In order. Empty if the author has to rewrite the statement.
  std::vector<Splice> splices = {};
  bool isCertain = true;
  /// Replaces the parser's message where that would mislead, and then is reported at `place`.
  std::string problem = {};
  Token place = {};
};

namespace habits {

/// A statement's tokens, by index. An index out of range, as that before 0, gives the end.
class Statement {
 public:
  /// `mistake` is the offset at which the parser stopped.
  Statement(std::string_view text, std::size_t mistake, const StatementSetting& surroundings);

  const Token& operator[](std::size_t index) const {
    return index < tokens_.size() ? tokens_[index] : tokens_.back();
  }
  /// The index of the token at which the parser stopped, and that of the end.
  std::size_t stop() const { return stop_; }
  std::size_t size() const { return tokens_.size() - 1; }
  std::string_view text() const { return text_; }
  /// Of the tokens from `first` to just before `end`.
  std::string_view text(std::size_t first, std::size_t end) const;

  bool is(std::size_t index, std::string_view word) const { return (*this)[index].text == word; }
  bool isAny(std::size_t index, std::initializer_list<std::string_view> words) const;
  bool isName(std::size_t index) const { return (*this)[index].kind == TokenKind::Name; }
  /// A name that is not that of a variable or member.
  bool isBareName(std::size_t index) const;
  bool isOperator(std::size_t index) const;
  /// There is no space before it.
  bool touches(std::size_t index) const;
  bool isHeader() const { return isAny(0, {"if", "else", "foreach"}); }
  /// Whether a whole condition or value can start, or end, there.
  bool startsClause(std::size_t index) const;
  bool endsClause(std::size_t index) const;

  /// The index of the bracket that closes one, or that of the end.
  std::size_t closerOf(std::size_t opener) const;
  /// Just past the operand that starts there; `first` itself if none does.
  std::size_t operandEnd(std::size_t first) const;
  /// The start of the operand that ends just before there; `end` itself if none does.
  std::size_t operandStart(std::size_t end) const;

  Splice replace(std::size_t first, std::size_t end, std::string replacement) const;
  /// The same with spaces around it, where there are none.
  Splice replaceSpaced(std::size_t first, std::size_t end, std::string_view word) const;
  /// Also removes the space after them.
  Splice remove(std::size_t first, std::size_t end) const;
  Splice insertBefore(std::size_t index, std::string addition) const;
  Splice insertAfter(std::size_t index, std::string addition) const;

  const StatementSetting& setting;

 private:
  std::size_t primaryEnd(std::size_t first) const;

  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t stop_ = 0;
};

// In the order in which they are tried.
std::optional<Habit> findInKeywords(const Statement& statement);
std::optional<Habit> findInOperators(const Statement& statement);
std::optional<Habit> findInCalls(const Statement& statement);
std::optional<Habit> findOmission(const Statement& statement);

}  // namespace habits

/// The offset of a statement's first mistake, if it has one.
using MistakeFinder = std::optional<std::size_t> (*)(std::string_view statement);

/// Undoes one habit after another until the statement parses. Gives the first of them, with the
/// splices of all if they are certain, and with none otherwise.
std::optional<Habit> translateStatement(std::string_view text, const StatementSetting& setting,
                                        MistakeFinder findMistake);

}  // namespace fxdb::pipeline
