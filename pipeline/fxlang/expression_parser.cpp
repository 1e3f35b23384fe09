#include "pipeline/fxlang/expression_parser.h"

#include <charconv>
#include <utility>

#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

template <typename... Children>
Node makeNode(NodeKind kind, Span span, Children... children) {
  Node node{kind, span};
  node.children.reserve(sizeof...(children));
  (node.children.push_back(std::move(children)), ...);
  return node;
}

bool startsValue(const Token& token) {
  return token.kind != TokenKind::End && !token.is(")") && !token.is("]");
}

bool isOperator(const Token& token) {
  return token.kind != TokenKind::Name && findOperator(token.text) != nullptr;
}

}  // namespace

void ExpressionParser::descend() {
  if (++depth_ > kMaxExpressionDepth) {
    tokens_.fail(
        tokens_.peek(),
        concat("the expression nests more than ", std::to_string(kMaxExpressionDepth), " deep"),
        "put part of it in a variable", Code::LimitExceeded);
  }
}

Node ExpressionParser::parseExpression(int lowestPrecedence) {
  Node left = parseOperand();
  while (isOperator(tokens_.peek())) {
    const BinaryOperator& info = *findOperator(tokens_.peek().text);
    if (info.precedence < lowestPrecedence) {
      break;
    }
    const Token op = tokens_.take();
    if (++operators_ > kMaxOperators) {
      tokens_.fail(
          op, concat("the statement has more than ", std::to_string(kMaxOperators), " operators"),
          "put part of it in a variable", Code::LimitExceeded);
    }
    Node right = parseExpression(info.precedence + 1);
    warnOfAmbiguousFraction(op, right);
    left = makeNode(info.kind, tokens_.spanOf(op), std::move(left), std::move(right));
    left.op = info.op;
  }
  return left;
}

/// `$x / 2 / 3` divides by two thirds. Only `$x / 2/3` is spaced like what it means.
void ExpressionParser::warnOfAmbiguousFraction(const Token& op, const Node& right) {
  const Token last = tokens_.previous();
  if (!(op.is("/") || op.is("%") || op.is("^")) || !right.is(NodeKind::Number) ||
      last.kind != TokenKind::Integer || tokens_.hasFailed()) {
    return;
  }
  const std::size_t start = tokens_.peekAfter(op).offset;
  const std::string_view literal = tokens_.text().substr(start, last.end() - start);
  const bool looksLikeFraction = start > op.end() && literal.find(' ') == std::string_view::npos;
  if (literal.find('/') != std::string_view::npos && !looksLikeFraction) {
    tokens_.report()
        .add(Code::AmbiguousFraction, right.span,
             concat(quote(literal), " is one fraction, so it is worked out before the ",
                    quote(op.text)))
        .help("add parentheses to show which is meant");
  }
}

Node ExpressionParser::parseOperand() {
  const std::size_t outerDepth = depth_;
  std::vector<Token> prefixes;
  while (tokens_.peek().is("!") || (tokens_.peek().is("+") && !atNumber())) {
    prefixes.push_back(tokens_.take());
    descend();
  }
  Node operand;
  if (tokens_.accept("(")) {
    descend();
    operand = parseExpression();
    tokens_.expect(")", "to close the parenthesis");
  } else {
    operand = parseValue();
  }
  // As in battler, the leftmost prefix applies first.
  for (const Token& prefix : prefixes) {
    if (prefix.is("!") || !operand.is(NodeKind::Number)) {
      operand = makeNode(prefix.is("!") ? NodeKind::Not : NodeKind::Plus, tokens_.spanOf(prefix),
                         std::move(operand));
    }
  }
  depth_ = outerDepth;
  return operand;
}

Node ExpressionParser::parseValue() {
  const Token token = tokens_.peek();
  if (token.is("$")) {
    return parseVariable();
  }
  if (atLabelled()) {
    return parseLabelled();
  }
  if (token.kind == TokenKind::Name || token.kind == TokenKind::Quoted) {
    return parseText();
  }
  if (atNumber()) {
    return parseNumber();
  }
  if (token.is("true") || token.is("false")) {
    return {token.is("true") ? NodeKind::True : NodeKind::False, tokens_.spanOf(tokens_.take())};
  }
  if (token.is("undefined")) {
    return {NodeKind::Undefined, tokens_.spanOf(tokens_.take())};
  }
  if (token.is("[") || token.is("expr") || token.is("func_call") || token.is("assign") ||
      token.is("str")) {
    descend();
    Node value = parseWrapped();
    --depth_;
    return value;
  }
  if (token.is("-")) {
    tokens_.fail(token, "'-' can only start a number", "to negate something, subtract it from 0");
  }
  tokens_.failExpecting("a value");
  return {NodeKind::Undefined};
}

Node ExpressionParser::parseWrapped() {
  const Token opener = tokens_.take();
  if (opener.is("[")) {
    Node list{NodeKind::List};
    parseItems(list, false);
    tokens_.expect("]", "to close the list");
    list.span = tokens_.spanOf(opener.offset, tokens_.previous().end());
    return list;
  }
  tokens_.expect("(", concat("after ", opener.text));
  Node value;
  if (opener.is("expr")) {
    value = parseExpression();
  } else if (opener.is("func_call")) {
    value = parseCall();
  } else if (opener.is("assign")) {
    value = parseAssignment();
  } else {
    value = parseFormat();
    value.span = tokens_.spanOf(opener);
  }
  if (!tokens_.accept(")")) {
    const bool needsColon = opener.is("func_call") && value.children.empty();
    tokens_.failExpecting(needsColon ? "':' before the arguments, or ')'"
                                     : concat("')' to close ", opener.text, "("));
  }
  return value;
}

Node ExpressionParser::parseFormat() {
  if (tokens_.peek().kind != TokenKind::Name && tokens_.peek().kind != TokenKind::Quoted) {
    tokens_.failExpecting("a template in quotes");
  }
  Node format = makeNode(NodeKind::Format, {}, parseText());
  if (tokens_.accept(",")) {
    parseItems(format, true);
  }
  return format;
}

Node ExpressionParser::parseVariable() {
  const Token sigil = tokens_.peek();
  tokens_.expect("$", "to start a variable");
  const Token name = tokens_.expectName("a variable's name");
  Node variable{NodeKind::Variable, tokens_.spanOf(sigil.offset, name.end()),
                std::string(name.text)};
  while (tokens_.accept(".")) {
    const Token member = tokens_.expectName("a member's name");
    variable.children.push_back(
        {NodeKind::Member, tokens_.spanOf(member), std::string(member.text)});
  }
  return variable;
}

Node ExpressionParser::parseAssignment() {
  Node variable = parseVariable();
  const Token equals = tokens_.peek();
  tokens_.expect("=", "to assign to the variable");
  return makeNode(NodeKind::Assignment, tokens_.spanOf(equals), std::move(variable),
                  parseExpression());
}

Node ExpressionParser::parseCall() {
  const Token name = tokens_.expectName("a function's name");
  Node call{NodeKind::Call, tokens_.spanOf(name), std::string(name.text)};
  if (tokens_.accept(":")) {
    parseItems(call, true);
  }
  return call;
}

void ExpressionParser::parseItems(Node& parent, bool needsOne) {
  const std::size_t before = parent.children.size();
  while (startsValue(tokens_.peek())) {
    if (!tokens_.accept(",")) {
      parent.children.push_back(parseItem());
    }
  }
  if (needsOne && parent.children.size() == before) {
    tokens_.failExpecting("an argument");
  }
}

Node ExpressionParser::parseItem() {
  const Token token = tokens_.peek();
  if (token.is("(") || token.is("!") || (isOperator(token) && !atNumber() && !atLabelled())) {
    tokens_.fail(token,
                 concat(quote(token.text), " cannot stand in a list of arguments or elements"),
                 "wrap the expression in expr(...)");
  }
  return parseValue();
}

bool ExpressionParser::atLabelled() const {
  const std::string_view after = tokens_.text().substr(tokens_.peek().end());
  const TokenKind kind = tokens_.peek().kind;
  const bool isWord =
      kind == TokenKind::Name || kind == TokenKind::Keyword || kind == TokenKind::Integer;
  if (!isWord || after.size() < 2 || after[0] != ':' ||
      (!isWordCharacter(after[1]) && after[1] != '$' && after[1] != '+')) {
    return false;
  }
  // A header's last colon is its own.
  const Token first = scanToken(tokens_.text(), 0);
  const bool isHeader = first.is("if") || first.is("else") || first.is("foreach");
  return !isHeader || (kind == TokenKind::Name && after.find(':', 1) != std::string_view::npos);
}

/// `turn:2` is a string, and `from:$effect.name` a formatted one.
Node ExpressionParser::parseLabelled() {
  const std::string_view text = tokens_.text();
  const std::size_t start = tokens_.peek().offset;
  std::size_t end = start;
  while (end < text.size() && (isWordCharacter(text[end]) || text[end] == ':' ||
                               (text[end] == '+' && text[end - 1] == ':'))) {
    ++end;
  }
  const bool takesVariable = text[end - 1] == ':' && text.substr(end).starts_with('$');
  while (!takesVariable && text[end - 1] == ':') {
    --end;
  }
  const Token label = tokens_.takeRange(start, end);
  Node string{NodeKind::String, tokens_.spanOf(label), std::string(label.text)};
  if (!takesVariable) {
    return string;
  }
  string.text += "{}";
  Node format =
      makeNode(NodeKind::Format, tokens_.spanOf(label), std::move(string), parseVariable());
  format.text = kLabelled;
  return format;
}

Node ExpressionParser::parseText() {
  const Token token = tokens_.take();
  Node string{NodeKind::String, tokens_.spanOf(token)};
  if (token.kind != TokenKind::Quoted) {
    string.text = token.text;
    return string;
  }
  for (std::size_t index = 1; index + 1 < token.text.size(); ++index) {
    if (token.text[index] != '\\') {
      string.text += token.text[index];
    } else if (const char escaped = token.text[++index]; escaped == '\'' || escaped == '\\') {
      string.text += escaped;
    } else if (escaped == 'n') {
      string.text += '\n';
    } else {
      tokens_.fail(token, "this string has an unknown escape", R"(the escapes are \', \\ and \n)");
    }
  }
  return string;
}

bool ExpressionParser::atNumber() const {
  const Token& token = tokens_.peek();
  return token.kind == TokenKind::Integer ||
         ((token.is("+") || token.is("-")) && tokens_.peekAfter(token).kind == TokenKind::Integer);
}

std::int64_t ExpressionParser::parseInteger() {
  const Token digits = tokens_.take();
  std::int64_t number = 0;
  if (std::from_chars(digits.text.begin(), digits.text.end(), number).ec != std::errc()) {
    tokens_.fail(digits, "this number does not fit in 64 bits");
  }
  return number;
}

Node ExpressionParser::parseNumber() {
  const Token first = tokens_.peek();
  if (first.kind != TokenKind::Integer) {
    tokens_.take();
  }
  Fraction written{parseInteger() * (first.is("-") ? -1 : 1), 1};
  if (tokens_.peek().is("/") && tokens_.peekAfter(tokens_.peek()).kind == TokenKind::Integer) {
    tokens_.take();
    written.denominator = parseInteger();
  }
  Node number{NodeKind::Number, tokens_.spanOf(first.offset, tokens_.previous().end())};
  if (written.denominator != 0) {
    number.number = Value::number(written).asFraction();
    return number;
  }
  // Dividing by zero is an error only if it is reached.
  Node division = makeNode(NodeKind::Binary, number.span, number, number);
  division.op = Op::Divide;
  division.children[0].number.numerator = written.numerator;
  return division;
}

}  // namespace fxdb::pipeline
