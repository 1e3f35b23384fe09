#include "pipeline/spells/expression_parser.h"

#include "pipeline/base/utf8.h"

namespace fxdb::pipeline::spells {
namespace {

/// A level of the parser makes at most two of the tree.
constexpr std::size_t kMaxNesting = (kMaxSyntaxDepth / 2) - 4;

struct Advice {
  std::string_view spelling;
  std::string_view help;
};

/// For a token that stands where it cannot.
constexpr auto kAdvice = std::to_array<Advice>({
    {"-", "to negate a value, write 0 - x"},
    {"!", "to negate a condition, write not(x)"},
    {"'", "a string takes double quotes"},
    {"/", "a comment starts with # or //"},
    {"ELSE",
     "ELSE follows one statement after THEN, or a group in parentheses with no ';' after it"},
    {"ATTRIGGER", "the sections are EFFECT, ATTRIGGER and ATEND, in that order"},
});

std::size_t heightOf(const Node& node) {
  std::size_t height = 0;
  for (const Node& child : node.children) {
    height = std::max(height, heightOf(child));
  }
  return height + 1;
}

Node grouped(Node node) {
  const Span where = node.span;
  return makePhrase(where, form::kGroup, std::move(node));
}

Node asOperand(Node node, int lowest) {
  const Infix* infix = infixOf(node);
  return infix != nullptr && infix->level < lowest ? grouped(std::move(node)) : std::move(node);
}

}  // namespace

ExpressionParser::Nesting::Nesting(ExpressionParser& parser) : parser_(parser) {
  if (parser.depth_ == kMaxNesting) {
    throw SyntaxFault(parser.peek().span, "this is nested too deeply");
  }
  ++parser.depth_;
}

void ExpressionParser::checkHeight(const Node& node) const {
  if (heightOf(node) + (2 * depth_) > 2 * kMaxNesting) {
    throw SyntaxFault(node.span, "this expression is too long; give a part of it a name");
  }
}

Node ExpressionParser::take() {
  Node token = makeToken(peek().span, peek().text);
  ++at_;
  return token;
}

bool ExpressionParser::accept(std::string_view reserved) {
  const bool isThere = sees(reserved);
  at_ += isThere ? 1U : 0U;
  return isThere;
}

bool ExpressionParser::acceptInEitherCase(std::string_view keyword) {
  const bool isLower = peek().kind == TokenKind::Name && peek().text == toLower(keyword);
  at_ += isLower ? 1U : 0U;
  return isLower || accept(keyword);
}

void ExpressionParser::expect(std::string_view reserved) {
  if (!accept(reserved)) {
    expected(quote(reserved));
  }
}

Node ExpressionParser::name() {
  if (peek().kind != TokenKind::Name) {
    expected("a name");
  }
  return take();
}

std::string_view ExpressionParser::adviceOnNext() const {
  const Token& found = peek();
  const std::string_view spelling =
      found.span.file->text().substr(found.span.offset, found.span.length);
  if (found.kind == TokenKind::Number && spelling.starts_with('-')) {
    return "to subtract, put a space after the '-'";
  }
  if (isDirection(spelling)) {
    return "this is a direction, and cannot be a name";
  }
  const auto isMiscased = [](const Token& token) {
    return token.kind == TokenKind::Name && isKeywordInAnyCase(token.text);
  };
  if (isMiscased(found) || (at_ > 0 && isMiscased(tokens_[at_ - 1]))) {
    return "keywords are written in upper case";
  }
  const auto* advice = std::ranges::find(kAdvice, spelling, &Advice::spelling);
  return advice == kAdvice.end() ? "" : advice->help;
}

void ExpressionParser::expected(std::string_view what, std::string_view help) const {
  const Token& found = peek();
  if (found.kind == TokenKind::Bad) {
    throw SyntaxFault(found.span, found.text, adviceOnNext());
  }
  const bool isEnd = found.kind == TokenKind::End;
  throw SyntaxFault(
      isEnd && tokens_.size() > 1 ? tokens_[tokens_.size() - 2].span : found.span,
      concat("expected ", what, ", found ", isEnd ? "the end of the file" : quote(found.text)),
      help.empty() ? adviceOnNext() : help);
}

bool ExpressionParser::seesLaterBranch() const {
  if (!sees("|")) {
    return false;
  }
  std::size_t ahead = 1;
  while (sees("(", ahead)) {
    ++ahead;
  }
  return std::ranges::any_of(
      std::array{"EFFECT", "REQUIRE", "MANA", "CASTTIME", "CATALYSTS", "COMPONENTS"},
      [&](std::string_view keyword) { return sees(keyword, ahead); });
}

Node ExpressionParser::invocation() { return asOperand(infix(1, false), kTightestLevel + 1); }

Node ExpressionParser::arguments() {
  expect("(");
  return series(")", [this] { return expression(); });
}

Node ExpressionParser::infix(int lowest, bool allowsEquals) {
  const Nesting nesting(*this);
  Node left = postfix();
  while (true) {
    const auto* found =
        std::ranges::find_if(kInfixes, [this](const Infix& each) { return sees(each.sign()); });
    const bool isEquals = sees("=");
    if (found == kInfixes.end() || found->level < lowest || (isEquals && !allowsEquals) ||
        seesLaterBranch()) {
      return left;
    }
    const Span where = take().span;
    const int rightLevel = found->level + (isEquals ? 0 : 1);
    Node right = asOperand(infix(rightLevel, allowsEquals), rightLevel);
    Node first = asOperand(std::move(left), found->level + (isEquals ? 1 : 0));
    left = makePhrase(where, found->form, std::move(first), std::move(right));
    checkHeight(left);
  }
}

Node ExpressionParser::postfix() {
  Node owner = primary();
  while (accept(".")) {
    Node member = name();
    const Span where = member.span;
    Node operand = asOperand(std::move(owner), kTightestLevel + 1);
    owner = makePhrase(where, form::kMember, std::move(operand), std::move(member));
    checkHeight(owner);
  }
  return owner;
}

Node ExpressionParser::primary() {
  const Token& first = peek();
  if (first.kind == TokenKind::Name && sees("(", 1)) {
    Node function = take();
    return makePhrase(first.span, form::kFunction, std::move(function), arguments());
  }
  if (first.kind == TokenKind::Name || first.kind == TokenKind::Number ||
      first.kind == TokenKind::String ||
      (first.kind == TokenKind::Reserved && isDirection(first.text))) {
    return take();
  }
  if (sees("@")) {
    return area();
  }
  if (!accept("(")) {
    expected("a value");
  }
  Node inner = expression();
  expect(")");
  return inner;
}

Node ExpressionParser::area() {
  Node node = makePhrase(take().span, form::kField);
  const auto readTuple = [&](std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) {
      expect(index == 0 ? "(" : ",");
      node.children.push_back(expression());
    }
    expect(")");
  };
  readTuple(3);
  if (accept("@")) {
    expect("+");
    node.text = form::kRectangle;
    readTuple(2);
  } else if (acceptInEitherCase("TOWARDS")) {
    node.text = form::kBar;
    node.children.push_back(barDirection());
    accept(":");
    readTuple(2);
  }
  return node;
}

/// With no colon, `way (2, 3)` is a variable and the bar's size, unless a size follows.
Node ExpressionParser::barDirection() {
  if (peek().kind != TokenKind::Name || !sees("(", 1)) {
    return expression();
  }
  std::size_t ahead = 2;
  for (std::size_t open = 1; open > 0 && peek(ahead).kind != TokenKind::End; ++ahead) {
    open += sees("(", ahead) ? 1U : 0U;
    open -= sees(")", ahead) ? 1U : 0U;
  }
  return sees(":", ahead) || sees("(", ahead) || sees(".", ahead) ? expression() : take();
}

}  // namespace fxdb::pipeline::spells
