#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace fxdb::pipeline {

enum class TokenKind : std::uint8_t {
  End,
  Name,
  Keyword,
  Integer,
  /// With its quotes and escapes.
  Quoted,
  UnclosedQuote,
  /// Punctuation, an operator, or a character that fxlang does not have.
  Mark,
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text;
  /// Within the statement.
  std::size_t offset = 0;

  std::size_t end() const { return offset + text.size(); }
  /// For keywords and marks.
  bool is(std::string_view spelling) const {
    return (kind == TokenKind::Keyword || kind == TokenKind::Mark) && text == spelling;
  }
};

/// The first token at or after an offset. Tokens are read on demand, because what follows the colon
/// of a header need not be made of tokens at all.
Token scanToken(std::string_view statement, std::size_t offset);

bool isWordCharacter(char c);

/// For another language's `null` or `True`, fxlang's keyword. Empty for any other word.
std::string_view keywordForForeignWord(std::string_view word);

/// Whether a string needs no quotes in any version of fxlang.
bool isPlainName(std::string_view text);

}  // namespace fxdb::pipeline
