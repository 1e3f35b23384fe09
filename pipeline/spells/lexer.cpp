#include "pipeline/spells/lexer.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "pipeline/base/characters.h"
#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"
#include "runtime/format/spell_code.h"

namespace fxdb::pipeline::spells {
namespace {

constexpr auto kKeywords = std::to_array<std::string_view>({"ABORT",     "ATEND",
                                                            "ATTRIGGER", "BREAK",
                                                            "CALL",      "CASTTIME",
                                                            "CATALYSTS", "COMPONENTS",
                                                            "CONST",     "DO",
                                                            "EFFECT",    "ELSE",
                                                            "END",       "ENTITY",
                                                            "FOR",       "FOREACH",
                                                            "IF",        "IN",
                                                            "LET",       "LOCAL",
                                                            "MANA",      "MOB",
                                                            "NONMAGIC",  "NPC",
                                                            "OR",        "PC",
                                                            "PROCEDURE", "REQUIRE",
                                                            "SILENT",    "SKIP",
                                                            "SPELL",     "STRING",
                                                            "TARGET",    "TELEPORT-ANCHOR",
                                                            "THEN",      "TO",
                                                            "TOWARDS",   "WAIT"});
constexpr auto kLongSigns =
    std::to_array<std::string_view>({"=>", "==", "!=", "<>", "<=", ">=", "<<", ">>", "&&", "||"});
constexpr std::string_view kShortSigns = "()[],;:.@=<>+-*/%&|^";

std::string requote(std::string_view text) {
  std::string spelling = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      spelling += '\\';
    }
    spelling += letter;
  }
  return spelling + '"';
}

class Lexer {
 public:
  explicit Lexer(const SourceFile& file) : file_(file), text_(file.text()) {}

  Token next() {
    skipBlanks();
    start_ = at_;
    if (at_ == text_.size()) {
      return make(TokenKind::End, "");
    }
    if (isLetter(peek())) {
      return word();
    }
    if (isDigit(peek()) || (peek() == '-' && isDigit(peek(1)))) {
      return number();
    }
    if (peek() == '"') {
      return skipPast('"') ? make(TokenKind::String, requote(unquote(taken())))
                           : unclosed("this string has no closing quote");
    }
    if (peek() == '{') {
      return skipPast('}') ? make(TokenKind::Script, taken())
                           : unclosed("this block has no closing brace");
    }
    return sign();
  }

 private:
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  std::string_view taken() const { return text_.substr(start_, at_ - start_); }

  Token make(TokenKind kind, std::string_view text) const {
    return {kind, {&file_, static_cast<std::uint32_t>(start_), size32(taken())}, std::string(text)};
  }

  Token unclosed(std::string_view message) const {
    Token token = make(TokenKind::Bad, message);
    token.span.length = 1;
    return token;
  }

  void skipBlanks() {
    while (at_ < text_.size()) {
      if (peek() == '#' || (peek() == '/' && peek(1) == '/')) {
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (isSpace(peek())) {
        ++at_;
      } else {
        return;
      }
    }
  }

  bool skipPast(char closer) {
    ++at_;
    while (at_ < text_.size() && peek() != closer) {
      at_ += peek() == '\\' ? 2U : 1U;
    }
    const bool isClosed = at_ < text_.size();
    at_ = std::min(at_ + 1, text_.size());
    return isClosed;
  }

  Token word() {
    while (isLetter(peek()) || isDigit(peek()) || peek() == '_' || peek() == '-') {
      ++at_;
    }
    const bool isReserved = std::ranges::binary_search(kKeywords, taken()) || isDirection(taken());
    return make(isReserved ? TokenKind::Reserved : TokenKind::Name, taken());
  }

  Token number() {
    const bool isNegative = peek() == '-';
    at_ += isNegative ? 1U : 0U;
    const bool isHex = peek() == '0' && (peek(1) == 'x' || peek(1) == 'X');
    at_ += isHex ? 2U : 0U;
    const char* digits = text_.data() + at_;
    while (isLetter(peek()) || isDigit(peek())) {
      ++at_;
    }
    std::uint32_t size = 0;
    const auto [end, problem] = std::from_chars(digits, text_.data() + at_, size, isHex ? 16 : 10);
    if (end != text_.data() + at_ || problem == std::errc::invalid_argument) {
      return make(TokenKind::Bad, "this is not a number");
    }
    const std::int64_t value = isNegative ? -std::int64_t{size} : size;
    if (problem != std::errc() || (!isHex && !std::in_range<std::int32_t>(value))) {
      return make(TokenKind::Bad, "this number does not fit in 32 bits");
    }
    return make(TokenKind::Number, std::to_string(static_cast<std::int32_t>(value)));
  }

  Token sign() {
    if (std::ranges::find(kLongSigns, text_.substr(at_, 2)) != kLongSigns.end()) {
      at_ += 2;
      return make(TokenKind::Reserved, taken() == "<>" ? "!=" : taken());
    }
    if (kShortSigns.find(text_[at_++]) != std::string_view::npos) {
      return make(TokenKind::Reserved, taken());
    }
    while (isContinuationByte(peek())) {
      ++at_;
    }
    return make(TokenKind::Bad, "this character has no meaning here");
  }

  const SourceFile& file_;
  std::string_view text_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokenize(const SourceFile& file) {
  Lexer lexer(file);
  std::vector<Token> tokens;
  while (tokens.empty() || tokens.back().kind != TokenKind::End) {
    tokens.push_back(lexer.next());
  }
  return tokens;
}

std::string unquote(std::string_view spelling) {
  std::string text;
  for (std::size_t at = 1; at + 1 < spelling.size(); ++at) {
    at += spelling[at] == '\\' ? 1U : 0U;
    text += spelling[at];
  }
  return text;
}

bool isKeywordInAnyCase(std::string_view word) {
  return std::ranges::any_of(
      kKeywords, [word](std::string_view keyword) { return equalsIgnoringCase(word, keyword); });
}

bool isDirection(std::string_view word) {
  return std::ranges::find(detail::kSpellDirections, word) != detail::kSpellDirections.end();
}

}  // namespace fxdb::pipeline::spells
