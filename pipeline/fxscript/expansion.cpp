#include "pipeline/fxscript/expansion.h"

#include <algorithm>
#include <array>
#include <set>

#include "pipeline/api/fxscript_section.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::fxscript {
namespace {

constexpr std::size_t kMaxExpansionDepth = 64;
constexpr std::size_t kMaxWork = 1'000'000;
/// A long name or string counts as several tokens.
constexpr std::size_t kBytesPerToken = 32;

struct Habit {
  std::string_view token;
  std::string_view help;
};

/// For habits from other languages.
constexpr auto kHabits = std::to_array<Habit>({
    {"|", "there is no '||'; join conditions as in (a > 1) | (b > 1)"},
    {"=", "nothing takes an '='; write 'set name, value' or 'def name value'"},
    {"~", "the complement is written ^x"},
    {";", "a statement ends with its line, and a comment starts with # or //"},
    {"/", "a comment starts with # or //, and ends with its line"},
    {"'", "a string takes double quotes"},
    {".", "a number starts with a digit"},
    {"\\", "only a comment may follow the backslash that joins two lines"},
});

}  // namespace

void Expansion::enter(Span where, std::string subject) {
  const std::size_t depth = origins_[current_].depth + 1;
  // A macro may be handed to itself and still finish, so only depth proves recursion.
  if (depth > kMaxExpansionDepth) {
    for (std::size_t at = current_; at != 0; at = origins_[at].outer) {
      if (origins_[at].subject == subject) {
        fail(Code::Cycle, where, concat("the ", subject, " uses itself"));
      }
    }
    fail(
        Code::LimitExceeded, where,
        concat("macros and includes nest more than ", std::to_string(kMaxExpansionDepth), " deep"));
  }
  spend(where, subject.size());
  origins_.push_back({where, std::move(subject), current_, depth});
  current_ = origins_.size() - 1;
}

void Expansion::spend(Span where, std::size_t bytes) {
  const std::size_t tokens = 1 + (bytes / kBytesPerToken);
  if (!budget_.spend(Quota::ExpandedTokens, tokens, where, report_)) {
    throw Abandoned();
  }
  spent_ += tokens;
  if (spent_ > kMaxWork) {
    fail(Code::LimitExceeded, where,
         concat("the script expands to more than ", std::to_string(kMaxWork), " tokens"));
  }
}

void Expansion::report(Code code, Span where, std::string message, std::string help) const {
  Finding& finding = report_.add(code, where, std::move(message)).help(std::move(help));
  std::set<std::pair<const SourceFile*, std::uint32_t>> shown;
  for (std::size_t at = current_; at != 0; at = origins_[at].outer) {
    const Origin& origin = origins_[at];
    if (shown.emplace(origin.where.file, origin.where.offset).second) {
      finding.note(origin.where, concat("in the ", origin.subject, ", used here"));
    }
  }
}

void Expansion::fail(Code code, Span where, std::string message, std::string help) const {
  report(code, where, std::move(message), std::move(help));
  throw Abandoned();
}

const Token& Cursor::take() {
  const Token& token = peek();
  ++next_;
  return token;
}

bool Cursor::accept(std::string_view spelling) {
  const bool isThere = peek().is(spelling);
  next_ += isThere ? 1 : 0;
  return isThere;
}

void Cursor::expect(std::string_view spelling) {
  if (!accept(spelling)) {
    unexpected(quote(spelling));
  }
}

const Token& Cursor::expectName() {
  if (peek().kind != TokenKind::Name || isKeyword(peek().text)) {
    unexpected("a name");
  }
  return take();
}

void Cursor::unexpected(std::string_view wanted) const {
  const Token& token = peek();
  if (token.is("\"")) {
    expansion_.fail(Code::SyntaxError, token.span, "this string is never closed");
  }
  const std::string found = isAtLineEnd() ? "the end of the line" : quote(token.text);
  const auto* habit = std::ranges::find(kHabits, token.text, &Habit::token);
  expansion_.fail(Code::SyntaxError, token.span, concat("expected ", wanted, ", found ", found),
                  std::string(habit == kHabits.end() ? "" : habit->help));
}

}  // namespace fxdb::pipeline::fxscript
