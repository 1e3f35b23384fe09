#include "pipeline/fxlang/lexer.h"

#include <algorithm>
#include <array>
#include <span>

#include "pipeline/base/characters.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kKeywords = std::to_array<std::string_view>(
    {"true", "false", "undefined", "expr", "func_call", "if", "else", "foreach", "in", "return",
     "or", "and", "has", "hasany", "str", "continue", "break", "require", "assign"});

/// fxlang lacks the last two, but they are worth an error of their own.
constexpr auto kLongMarks = std::to_array<std::string_view>({"==", "!=", "<=", ">=", "&&", "||"});

std::string_view takeWhile(std::string_view text, bool (*test)(char)) {
  return {text.begin(), std::ranges::find_if_not(text, test)};
}

/// The first characters tell nearly all apart, which spares a call of memcmp.
bool isAmong(std::span<const std::string_view> known, std::string_view text) {
  return std::ranges::any_of(
      known, [text](std::string_view each) { return each[0] == text[0] && each == text; });
}

/// `2nd` is one word, but `1and` is a number before an operator.
Token scanFromDigit(std::string_view rest, std::size_t offset) {
  constexpr auto kAfterOperand =
      std::to_array<std::string_view>({"and", "or", "has", "hasany", "else"});
  const std::string_view digits = takeWhile(rest, isDigit);
  const std::string_view word = takeWhile(rest, isWordCharacter);
  const std::string_view tail = word.substr(digits.size());
  const bool isWord = !tail.empty() && isLetter(tail[0]) &&
                      std::ranges::find(kAfterOperand, tail) == kAfterOperand.end();
  return isWord ? Token{TokenKind::Name, word, offset} : Token{TokenKind::Integer, digits, offset};
}

Token scanQuoted(std::string_view rest, std::size_t offset) {
  for (std::size_t index = 1; index < rest.size(); index += rest[index] == '\\' ? 2 : 1) {
    if (rest[index] == '\'') {
      return {TokenKind::Quoted, rest.substr(0, index + 1), offset};
    }
  }
  return {TokenKind::UnclosedQuote, rest, offset};
}

}  // namespace

bool isWordCharacter(char c) { return isLetter(c) || isDigit(c) || c == '_' || c == '-'; }

Token scanToken(std::string_view statement, std::size_t offset) {
  offset += takeWhile(statement.substr(offset), isSpace).size();
  const std::string_view rest = statement.substr(offset);
  if (rest.empty()) {
    return {TokenKind::End, rest, offset};
  }
  if (isLetter(rest[0])) {
    const std::string_view word = takeWhile(rest, isWordCharacter);
    const bool isKeyword = isAmong(kKeywords, word);
    return {isKeyword ? TokenKind::Keyword : TokenKind::Name, word, offset};
  }
  if (isDigit(rest[0])) {
    return scanFromDigit(rest, offset);
  }
  if (rest[0] == '\'') {
    return scanQuoted(rest, offset);
  }
  const bool isLong = isAmong(kLongMarks, rest.substr(0, 2));
  const std::size_t length = 1 + takeWhile(rest.substr(1), isContinuationByte).size();
  return {TokenKind::Mark, rest.substr(0, isLong ? 2 : length), offset};
}

std::string_view keywordForForeignWord(std::string_view word) {
  if (word.size() > 5) {
    return {};
  }
  if (word == "True" || word == "TRUE") {
    return "true";
  }
  if (word == "False" || word == "FALSE") {
    return "false";
  }
  const bool isNothing =
      word == "null" || word == "NULL" || word == "Null" || word == "nil" || word == "None";
  return isNothing ? "undefined" : "";
}

bool isPlainName(std::string_view text) {
  const Token token = scanToken(text, 0);
  return token.kind == TokenKind::Name && token.text == text && isLetter(text[0]) &&
         keywordForForeignWord(text).empty();
}

}  // namespace fxdb::pipeline
