#include "pipeline/fxlang/token_reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

struct Hint {
  std::string_view token;
  std::string_view help;
};

constexpr std::string_view kSingleQuotes = "a string in a script takes straight single quotes";
constexpr std::string_view kNeedsQuotes =
    "text with this character needs single quotes around all of it";

/// For habits from other languages.
constexpr auto kHints = std::to_array<Hint>({
    {"&&", "write 'and'"},
    {"||", "write 'or'"},
    {"=", "'=' assigns, once in a statement; '==' compares"},
    {"\"", kSingleQuotes},
    {"‘", kSingleQuotes},
    {"’", kSingleQuotes},
    {"“", kSingleQuotes},
    {"#", "a comment must be a string of its own"},
    {";", "each statement is a string of its own, with no ';'"},
    {".", "members follow only variables, and numbers are fractions such as 3/2"},
    {"{", "a block is the JSON array after its header"},
    {"_", kNeedsQuotes},
});

std::string_view helpFor(const Token& token) {
  const auto* hint = std::ranges::find(kHints, token.text, &Hint::token);
  if (hint != kHints.end()) {
    return hint->help;
  }
  return token.kind == TokenKind::Mark && isContinuationByte(token.text.back()) ? kNeedsQuotes : "";
}

}  // namespace

TokenReader::TokenReader(const Json& statement, const SourceFile& file, Report& report)
    : statement_(statement), file_(file), report_(report), next_(scanToken(text(), 0)) {}

Token TokenReader::take() {
  previous_ = std::exchange(next_, peekAfter(next_));
  return previous_;
}

Token TokenReader::takeRange(std::size_t start, std::size_t end) {
  next_ = {TokenKind::Name, text().substr(start, end - start), start};
  return take();
}

bool TokenReader::accept(std::string_view spelling) {
  const bool found = next_.is(spelling);
  if (found) {
    take();
  }
  return found;
}

void TokenReader::expect(std::string_view spelling, std::string_view purpose) {
  if (!accept(spelling)) {
    failExpecting(concat("'", spelling, "' ", purpose));
  }
}

Token TokenReader::expectName(std::string_view what) {
  if (next_.kind != TokenKind::Name) {
    failExpecting(what);
  }
  return take();
}

void TokenReader::failExpecting(std::string_view what) {
  if (next_.kind == TokenKind::UnclosedQuote) {
    fail(next_, "this string has no closing quote");
  } else if (next_.kind == TokenKind::End) {
    fail(next_, concat("expected ", what, ", but the statement ends"));
  } else {
    const bool isKeyword = next_.kind == TokenKind::Keyword;
    fail(next_,
         concat("expected ", what, ", found ", isKeyword ? "the keyword " : "", quote(next_.text)),
         std::string(helpFor(next_)));
  }
}

void TokenReader::fail(const Token& where, std::string message, std::string help, Code code) {
  if (!failure_) {
    failure_ = Mistake{code, where, std::move(message), std::move(help)};
  }
  next_ = scanToken(text(), text().size());
}

}  // namespace fxdb::pipeline
