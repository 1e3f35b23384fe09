#pragma once

#include <exception>
#include <string>
#include <vector>

#include "pipeline/spells/forms.h"
#include "pipeline/spells/lexer.h"

namespace fxdb::pipeline::spells {

/// Abandons the definition that is being parsed.
struct SyntaxFault : std::exception {
  SyntaxFault(Span at, std::string text, std::string_view advice = {})
      : where(at), message(std::move(text)), help(advice) {}

  Span where;
  std::string message;
  std::string help;
};

/// A cursor over a file's tokens that reads expressions. It keeps only the parentheses that are
/// needed.
class ExpressionParser {
 public:
  explicit ExpressionParser(const SourceFile& file) : tokens_(tokenize(file)) {}

 protected:
  /// Counts one level of the tree for as long as it lives.
  class Nesting {
   public:
    explicit Nesting(ExpressionParser& parser);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --parser_.depth_; }

   private:
    ExpressionParser& parser_;
  };

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  bool sees(std::string_view reserved, std::size_t ahead = 0) const {
    return peek(ahead).kind == TokenKind::Reserved && peek(ahead).text == reserved;
  }
  Node take();
  bool accept(std::string_view reserved);
  bool acceptInEitherCase(std::string_view keyword);
  void expect(std::string_view reserved);
  Node name();
  [[noreturn]] void expected(std::string_view what, std::string_view help = {}) const;
  /// Whether this is a `|` before a branch, and so no operator.
  bool seesLaterBranch() const;

  /// Items with commas between them, and the closing sign.
  template <typename Read>
  Node series(std::string_view closer, const Read& read) {
    const Span where = peek().span;
    std::vector<Node> items;
    while (!accept(closer)) {
      if (!items.empty() && !accept(",")) {
        expected(concat("',' or '", closer, "'"));
      }
      items.push_back(read());
    }
    return makeSeries(where, ", ", std::move(items));
  }

  Node expression() { return infix(1, true); }
  /// An expression that ends at `=`.
  Node invocation();
  Node arguments();

 private:
  Node infix(int lowest, bool allowsEquals);
  Node postfix();
  Node primary();
  Node area();
  Node barDirection();
  std::string_view adviceOnNext() const;
  void checkHeight(const Node& node) const;

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace fxdb::pipeline::spells
