#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "pipeline/diagnostics/report.h"
#include "pipeline/fxlang/lexer.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

struct Mistake {
  Code code = Code::SyntaxError;
  Token where;
  std::string message;
  std::string help;
};

/// Walks the tokens of one statement. After its first error it is at the end, and notes no more,
/// so a parser need not check each step.
class TokenReader {
 public:
  TokenReader(const Json& statement, const SourceFile& file, Report& report);

  const Token& peek() const { return next_; }
  Token peekAfter(const Token& token) const { return scanToken(text(), token.end()); }
  const Token& previous() const { return previous_; }
  Token take();
  /// Takes any text as one token.
  Token takeRange(std::size_t start, std::size_t end);
  bool accept(std::string_view spelling);
  /// `purpose` completes "expected ':' ...".
  void expect(std::string_view spelling, std::string_view purpose);
  Token expectName(std::string_view what);

  void failExpecting(std::string_view what);
  void fail(const Token& where, std::string message, std::string help = {},
            Code code = Code::SyntaxError);
  bool hasFailed() const { return failure_.has_value(); }
  /// It is for the caller to report.
  const std::optional<Mistake>& failure() const { return failure_; }
  Finding& add(const Mistake& mistake) const {
    return report_.add(mistake.code, spanOf(mistake.where), mistake.message).help(mistake.help);
  }

  std::string_view text() const { return statement_.text(); }
  Span spanOf(const Token& token) const { return spanOf(token.offset, token.end()); }
  Span spanOf(std::size_t start, std::size_t end) const {
    return statement_.spanWithin(file_, start, end - start);
  }
  Report& report() const { return report_; }

 private:
  const Json& statement_;
  const SourceFile& file_;
  Report& report_;
  Token previous_;
  Token next_;
  std::optional<Mistake> failure_;
};

}  // namespace fxdb::pipeline
