#include "pipeline/rules/lexer.h"

#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <utility>

#include "pipeline/base/characters.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::rules {
namespace {

bool isInName(char c) { return isLetter(c) || isDigit(c) || c == '_' || c == '.'; }
bool isInLine(char c) { return c != '\n' && c != '\r'; }

char at(std::string_view text, std::size_t offset) {
  return offset < text.size() ? text[offset] : '\0';
}

std::size_t skip(std::string_view text, std::size_t offset, bool (*test)(char)) {
  while (offset < text.size() && test(text[offset])) {
    ++offset;
  }
  return offset;
}

std::size_t lengthOfNumber(std::string_view text) {
  std::size_t end = skip(text, 0, isDigit);
  if (at(text, end) == '.') {
    end = skip(text, end + 1, isDigit);
  }
  if (at(text, end) != 'e' && at(text, end) != 'E') {
    return end;
  }
  const bool isSigned = at(text, end + 1) == '+' || at(text, end + 1) == '-';
  const std::size_t digits = end + (isSigned ? 2 : 1);
  return isDigit(at(text, digits)) ? skip(text, digits, isDigit) : end;
}

std::pair<TokenKind, std::size_t> classify(std::string_view text) {
  if (text.empty()) {
    return {TokenKind::End, 0};
  }
  if (isLetter(text[0])) {
    return {TokenKind::Name, skip(text, 0, isInName)};
  }
  if (text[0] == '$' && isLetter(at(text, 1))) {
    return {TokenKind::HostName, skip(text, 1, isInName)};
  }
  if (isDigit(text[0]) || (text[0] == '.' && isDigit(at(text, 1)))) {
    return {TokenKind::Number, lengthOfNumber(text)};
  }
  if (at(text, 1) == '=' && std::string_view("+-*/%^").find(text[0]) != std::string_view::npos) {
    return {TokenKind::Symbol, 2};
  }
  return {TokenKind::Symbol, skip(text, 1, isContinuationByte)};
}

}  // namespace

Token readToken(const SourceFile& file, std::size_t offset) {
  const std::string_view text = file.text();
  offset = skip(text, offset, isSpace);
  while (text.substr(offset).starts_with("//")) {
    offset = skip(text, skip(text, offset, isInLine), isSpace);
  }
  const auto [kind, length] = classify(text.substr(offset));
  const Span span{&file, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(length)};
  return {kind, span, text.substr(offset, length)};
}

double valueOfNumber(std::string_view text) {
  // Unlike from_chars, a stream tells overflow from underflow; unlike strtod, it has its own
  // locale.
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double number = 0;
  stream >> number;
  return stream.fail() && number > 1 ? std::numeric_limits<double>::infinity() : number;
}

}  // namespace fxdb::pipeline::rules
