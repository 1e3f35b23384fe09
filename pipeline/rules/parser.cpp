#include "pipeline/rules/parser.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "pipeline/base/utf8.h"
#include "pipeline/rules/functions.h"
#include "pipeline/rules/lexer.h"

namespace fxdb::pipeline::rules {
namespace {

/// Loosest first.
enum class Level : std::uint8_t { Sum, Product, Sign, Power, Atom };

struct Expression {
  Node node;
  Level level = Level::Atom;
  std::size_t height = 1;
};

constexpr std::size_t kMaxBlockDepth = 32;
constexpr std::size_t kMaxHeight = 180;
// Each `if` adds a phrase and a block, and the innermost block and its statement are two more.
static_assert((2 * kMaxBlockDepth) + 2 + kMaxHeight < kMaxSyntaxDepth);

/// Puts it in parentheses if it binds more loosely than its place needs.
Expression bound(Expression operand, Level needed) {
  if (operand.level >= needed) {
    return operand;
  }
  const Span span = operand.node.span;
  return {makePhrase(span, "(#)", std::move(operand.node)), Level::Atom, operand.height + 1};
}

/// After an error it sees only the end of the file, so every loop and recursion unwinds.
class Parser {
 public:
  Parser(const SourceFile& file, Report& report)
      : file_(file), report_(report), token_(readToken(file, 0)), previous_{&file, 0, 0} {}

  std::optional<Node> parse() {
    Node tree = block(0);
    if (token_.kind != TokenKind::End) {
      expected("a statement");
    }
    return hasFailed_ ? std::nullopt : std::optional(std::move(tree));
  }

 private:
  Token take() {
    const Token taken = token_;
    if (taken.kind != TokenKind::End) {
      previous_ = taken.span;
      token_ = readToken(file_, taken.span.offset + taken.span.length);
    }
    return taken;
  }

  bool isAt(std::initializer_list<std::string_view> texts) const {
    return std::ranges::find(texts, token_.text) != texts.end();
  }

  bool accept(std::string_view text) {
    const bool found = token_.text == text;
    if (found) {
      take();
    }
    return found;
  }

  void fail(Code code, Span where, std::string message, std::string help = {}) {
    if (!std::exchange(hasFailed_, true)) {
      report_.add(code, where, std::move(message)).help(std::move(help));
    }
    token_ = {TokenKind::End, where};
  }

  void expected(std::string_view what, std::string help = {}) {
    const bool isEnd = token_.kind == TokenKind::End;
    fail(Code::SyntaxError, isEnd ? previous_ : token_.span,
         concat("expected ", what, ", found ", isEnd ? "the end of the file" : quote(token_.text)),
         std::move(help));
  }

  void expect(std::string_view text, std::string help = {}) {
    if (!accept(text)) {
      expected(quote(text), std::move(help));
    }
  }

  void limit(std::size_t depth, std::size_t most, std::string_view what) {
    if (depth > most) {
      fail(Code::LimitExceeded, previous_,
           concat(what, " is nested more than ", std::to_string(most), " deep"));
    }
  }

  Node block(std::size_t depth) {
    limit(depth, kMaxBlockDepth, "this block");
    Node statements{NodeKind::Block, previous_};
    while (token_.kind != TokenKind::End && !isAt({"}"})) {
      statements.children.push_back(isAt({"if"}) ? condition(depth) : assignment());
    }
    return statements;
  }

  Node condition(std::size_t depth) {
    const Span keyword = take().span;
    Node name = variable("a variable");
    expect("{", "'if' takes one variable, and tests whether it is defined");
    Node body = block(depth + 1);
    expect("}");
    return makePhrase(keyword, kIfForm, std::move(name), std::move(body));
  }

  Node assignment() {
    Node target = variable("a statement");
    if (!isAt({"=", "+=", "-=", "*=", "/=", "%=", "^="})) {
      expected("'='", target.text == "else" ? "Rules has no 'else'" : "");
    }
    const Token sign = take();
    Node value = sum().node;
    if (!accept(";")) {
      const bool isNextStatement = token_.kind != TokenKind::Symbol || isAt({"}"});
      if (isNextStatement) {
        fail(Code::SyntaxError, previous_, "expected ';' after this");
      } else {
        expected("';'");
      }
    }
    return makePhrase(sign.span, concat("# ", sign.text, " #;"), std::move(target),
                      std::move(value));
  }

  Node variable(std::string_view wanted) {
    if (token_.kind != TokenKind::Name && token_.kind != TokenKind::HostName) {
      expected(wanted, isAt({"$", "_"}) ? "a name starts with a letter" : "");
    } else if (isAt({"if"}) || findFunction(token_.text) != nullptr) {
      fail(Code::SyntaxError, token_.span,
           concat(quote(token_.text), " is reserved, and cannot name a variable"));
    }
    return takeAsNode();
  }

  Node takeAsNode() {
    const Token token = take();
    return makeToken(token.span, std::string(token.text));
  }

  Expression checked(Expression expression) {
    limit(expression.height, kMaxHeight, "this expression");
    return expression;
  }

  Expression binary(const Token& sign, Level level, Expression left, Expression right) {
    const std::size_t height = std::max(left.height, right.height) + 1;
    return checked({makePhrase(sign.span, concat("# ", sign.text, " #"), std::move(left.node),
                               std::move(right.node)),
                    level, height});
  }

  Expression nested(Expression (Parser::*read)()) {
    limit(++nesting_, kMaxHeight, "this expression");
    Expression inner = (this->*read)();
    --nesting_;
    return inner;
  }

  Expression sum() {
    Expression left = product();
    while (isAt({"+", "-"})) {
      const Token sign = take();
      left = binary(sign, Level::Sum, std::move(left), bound(product(), Level::Product));
    }
    return left;
  }

  Expression product() {
    Expression left = signedPower();
    while (isAt({"*", "/", "%"})) {
      const Token sign = take();
      left = binary(sign, Level::Product, bound(std::move(left), Level::Product),
                    bound(signedPower(), Level::Sign));
    }
    return left;
  }

  Expression signedPower() {
    if (!isAt({"+", "-"})) {
      return power();
    }
    const Token sign = take();
    Expression operand = bound(nested(&Parser::signedPower), Level::Sign);
    return checked({makePhrase(sign.span, concat(sign.text, "#"), std::move(operand.node)),
                    Level::Sign, operand.height + 1});
  }

  Expression power() {
    Expression base = atom();
    if (!isAt({"^"})) {
      return base;
    }
    const Token sign = take();
    if (isAt({"+", "-"})) {
      fail(Code::SyntaxError, token_.span, "a sign cannot follow '^'",
           "put the exponent in parentheses");
    }
    return binary(sign, Level::Power, bound(std::move(base), Level::Atom),
                  bound(nested(&Parser::power), Level::Power));
  }

  Expression atom() {
    if (accept("(")) {
      Expression inner = nested(&Parser::sum);
      expect(")");
      return inner;
    }
    if (token_.kind == TokenKind::Number) {
      return {takeAsNode()};
    }
    if (token_.kind == TokenKind::Name &&
        readToken(file_, token_.span.offset + token_.span.length).text == "(") {
      return call();
    }
    return {variable("a value")};
  }

  Expression call() {
    Node name = takeAsNode();
    const Span span = name.span;
    expect("(");
    std::vector<Node> arguments;
    std::size_t height = 0;
    while (!isAt({")"})) {
      Expression argument = nested(&Parser::sum);
      height = std::max(height, argument.height);
      arguments.push_back(std::move(argument.node));
      if (!accept(",")) {
        break;
      }
    }
    expect(")");
    Node series = makeSeries(span, ", ", std::move(arguments));
    return checked(
        {makePhrase(span, kCallForm, std::move(name), std::move(series)), Level::Atom, height + 2});
  }

  const SourceFile& file_;
  Report& report_;
  Token token_;
  Span previous_;
  std::size_t nesting_ = 0;
  bool hasFailed_ = false;
};

}  // namespace

std::optional<Node> parseRule(const SourceFile& file, Report& report) {
  return Parser(file, report).parse();
}

}  // namespace fxdb::pipeline::rules
