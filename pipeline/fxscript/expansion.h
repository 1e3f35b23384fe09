#pragma once

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "pipeline/content/budget.h"
#include "pipeline/fxscript/lexer.h"

namespace fxdb::pipeline::fxscript {

/// Thrown once an error is reported, and caught by parseScript.
struct Abandoned : std::exception {};

/// Knows which macro uses and includes led to what is being read, and bounds their work.
class Expansion {
 public:
  Expansion(Report& report, Budget& budget) : report_(report), budget_(budget) {}

  /// `subject` is as in "macro 'Hit'".
  void enter(Span where, std::string subject);
  void leave() { current_ = origins_[current_].outer; }
  std::size_t origin() const { return current_; }
  /// For an error that is found after its place was left.
  void returnTo(std::size_t origin) { current_ = origin; }

  /// Counts one token or node of this many bytes.
  void spend(Span where, std::size_t bytes);

  void report(Code code, Span where, std::string message, std::string help = {}) const;
  [[noreturn]] void fail(Code code, Span where, std::string message, std::string help = {}) const;

 private:
  struct Origin {
    Span where;
    std::string subject;
    std::size_t outer = 0;
    std::size_t depth = 0;
  };

  Report& report_;
  Budget& budget_;
  /// The first is the entry's own file.
  std::vector<Origin> origins_ = {{}};
  std::size_t current_ = 0;
  std::size_t spent_ = 0;
};

/// Reads tokens that end in a LineEnd, which it repeats for ever.
class Cursor {
 public:
  Cursor(std::span<const Token> tokens, const Expansion& expansion)
      : tokens_(tokens), expansion_(expansion) {}

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  const Token& take();
  bool accept(std::string_view spelling);
  bool isAtEnd() const { return next_ >= tokens_.size(); }
  bool isAtLineEnd() const { return peek().kind == TokenKind::LineEnd; }

  void expect(std::string_view spelling);
  const Token& expectName();
  [[noreturn]] void unexpected(std::string_view wanted) const;

 private:
  std::span<const Token> tokens_;
  const Expansion& expansion_;
  std::size_t next_ = 0;
};

}  // namespace fxdb::pipeline::fxscript
