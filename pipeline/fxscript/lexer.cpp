#include "pipeline/fxscript/lexer.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "pipeline/api/fxscript_section.h"
#include "pipeline/base/characters.h"
#include "pipeline/base/decimals.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::fxscript {
namespace {

constexpr std::string_view kBlanks = " \t";
constexpr std::string_view kSymbols = "+-*/%&|^!<>()[],:";
constexpr std::array<std::string_view, 6> kPairs = {"<<", ">>", "<=", ">=", "==", "!="};

bool isNumberPart(char letter) { return isDigit(letter) || isNameStart(letter) || letter == '.'; }

/// The first character, and those after it that pass the test.
std::size_t lengthWhile(std::string_view text, bool (*test)(char)) {
  std::size_t length = 1;
  while (length < text.size() && test(text[length])) {
    ++length;
  }
  return length;
}

std::size_t lengthUntil(std::string_view text, std::string_view stops) {
  return std::min(text.find_first_of(stops), text.size());
}

std::size_t lineEndLength(std::string_view text) {
  if (text.starts_with("\r\n")) {
    return 2;
  }
  return text[0] == '\r' || text[0] == '\n' ? 1 : 0;
}

/// 0 if no comment starts here.
std::size_t commentLength(std::string_view text) {
  return text.starts_with('#') || text.starts_with("//") ? lengthUntil(text, "\r\n") : 0;
}

/// A path may hold `//`, so here that starts a comment only after a blank.
std::size_t directiveLength(std::string_view text) {
  const std::string_view line = text.substr(0, lengthUntil(text, "#\r\n"));
  return std::min({line.size(), line.find(" //"), line.find("\t//")});
}

/// Of a blank, a comment, or a backslash with the comment and line end that it hides. Otherwise 0.
std::size_t skippedLength(std::string_view text) {
  if (const std::size_t comment = commentLength(text); comment > 0) {
    return comment;
  }
  if (text[0] == '\\') {
    std::size_t next = std::min(text.find_first_not_of(kBlanks, 1), text.size());
    next += commentLength(text.substr(next));
    if (next == text.size()) {
      return text.size();
    }
    const std::size_t lineEnd = lineEndLength(text.substr(next));
    return lineEnd > 0 ? next + lineEnd : 0;
  }
  return kBlanks.find(text[0]) != std::string_view::npos ? 1 : 0;
}

std::pair<TokenKind, std::size_t> scan(std::string_view text) {
  const char first = text[0];
  if (lineEndLength(text) > 0) {
    return {TokenKind::LineEnd, lineEndLength(text)};
  }
  if (isNameStart(first) || first == '$') {
    return {first == '$' ? TokenKind::Parameter : TokenKind::Name, lengthWhile(text, isNamePart)};
  }
  if (isDigit(first)) {
    return {TokenKind::Number, lengthWhile(text, isNumberPart)};
  }
  if (first == '@') {
    return {TokenKind::Directive, directiveLength(text)};
  }
  if (const std::size_t close = first == '"' ? text.find('"', 1) : std::string_view::npos;
      close != std::string_view::npos) {
    return {TokenKind::String, close + 1};
  }
  if (std::ranges::find(kPairs, text.substr(0, 2)) != kPairs.end()) {
    return {TokenKind::Symbol, 2};
  }
  if (kSymbols.find(first) != std::string_view::npos) {
    return {TokenKind::Symbol, 1};
  }
  return {TokenKind::Invalid, lengthWhile(text, isContinuationByte)};
}

int baseOf(std::string_view number) {
  if (number.starts_with("0x")) {
    return 16;
  }
  if (number.starts_with("0o")) {
    return 8;
  }
  return number.starts_with("0b") ? 2 : 10;
}

}  // namespace

Tokens tokenize(std::string_view text, const SourceFile* file) {
  Tokens tokens;
  std::uint32_t offset = 0;
  while (offset < text.size()) {
    const std::string_view rest = text.substr(offset);
    if (const std::size_t skipped = skippedLength(rest); skipped > 0) {
      offset += static_cast<std::uint32_t>(skipped);
      continue;
    }
    const auto [kind, length] = scan(rest);
    const Span span{file, offset, static_cast<std::uint32_t>(length)};
    tokens.push_back({kind, rest.substr(0, length), span});
    offset += span.length;
  }
  tokens.push_back({TokenKind::LineEnd, {}, {file, offset, 0}});
  return tokens;
}

std::optional<Value> parseNumber(std::string_view text) {
  if (text.find('.') != std::string_view::npos) {
    const bool hasExponent = text.find_first_of("eE") != std::string_view::npos;
    const std::optional<double> number = hasExponent ? std::nullopt : parseDecimal(text);
    return number ? std::optional(Value::floating(*number)) : std::nullopt;
  }
  const char* begin = std::to_address(text.begin());
  const char* end = begin + text.size();
  const int base = baseOf(text);
  std::int64_t number = 0;
  const auto read = std::from_chars(begin + (base == 10 ? 0 : 2), end, number, base);
  const bool isWhole = read.ec == std::errc() && read.ptr == end;
  return isWhole ? std::optional(Value::integer(number)) : std::nullopt;
}

Directive splitDirective(std::string_view text) {
  const std::size_t nameEnd = lengthWhile(text, isNamePart);
  std::string_view argument = text.substr(nameEnd);
  argument.remove_prefix(std::min(argument.find_first_not_of(kBlanks), argument.size()));
  argument = argument.substr(0, argument.find_last_not_of(kBlanks) + 1);
  if (argument.size() >= 2 && argument.starts_with('"') && argument.ends_with('"')) {
    argument = argument.substr(1, argument.size() - 2);
  }
  return {text.substr(1, nameEnd - 1), argument};
}

}  // namespace fxdb::pipeline::fxscript
