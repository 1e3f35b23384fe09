#include "pipeline/fxscript/expressions.h"

#include "pipeline/base/utf8.h"
#include "runtime/vm/machine_numbers.h"

namespace fxdb::pipeline::fxscript {
namespace {

/// Leaves room for the block and the command above an expression.
constexpr std::size_t kMaxHeight = kMaxSyntaxDepth - 6;

bool isPrefix(const Token& token) {
  return token.is("-") || token.is("+") || token.is("!") || token.is("^") || token.is("*") ||
         token.is("&");
}

bool compare(const Operator& comparison, std::int64_t left, std::int64_t right) {
  if (left == right) {
    return comparison.symbol.ends_with('=') && comparison.symbol != "!=";
  }
  return comparison.symbol == "!=" || comparison.symbol.starts_with(left < right ? '<' : '>');
}

}  // namespace

void ExpressionParser::define(Cursor& cursor) {
  const Token& name = cursor.expectName();
  Parsed value = binary(cursor, 1, 0);
  if (binaryOf(value.node) != nullptr) {
    value = wrap(name.span, kGroupForm, std::move(value));
  }
  definitions_.insert_or_assign(std::string(name.text), std::move(value));
}

ExpressionParser::Parsed ExpressionParser::binary(Cursor& cursor, int level, std::size_t depth) {
  Parsed left = prefixed(cursor, depth);
  while (const Operator* found = findOperator(cursor.peek().text)) {
    if (found->level < level) {
      break;
    }
    const Span where = cursor.take().span;
    Parsed right = binary(cursor, found->level + 1, depth + 1);
    left = wrap(where, concat("# ", found->symbol, " #"), std::move(left), std::move(right));
  }
  return left;
}

ExpressionParser::Parsed ExpressionParser::prefixed(Cursor& cursor, std::size_t depth) {
  checkDepth(cursor.peek().span, depth);
  if (!isPrefix(cursor.peek())) {
    return primary(cursor, depth);
  }
  const Token& sign = cursor.take();
  return wrap(sign.span, concat(sign.text, "#"), prefixed(cursor, depth + 1));
}

ExpressionParser::Parsed ExpressionParser::primary(Cursor& cursor, std::size_t depth) {
  const Token& token = cursor.peek();
  expansion_.spend(token.span, token.text.size());
  if (token.kind == TokenKind::Number && !parseNumber(token.text)) {
    expansion_.fail(Code::SyntaxError, token.span,
                    quote(token.text) + " is not a number that fits in 64 bits");
  }
  if (token.kind == TokenKind::Number || token.kind == TokenKind::String) {
    return {makeToken(token.span, std::string(cursor.take().text))};
  }
  if (cursor.accept("(")) {
    Parsed inner = binary(cursor, 1, depth + 1);
    cursor.expect(")");
    return wrap(token.span, kGroupForm, std::move(inner));
  }
  Parsed name = named(cursor);
  if (!cursor.accept("[")) {
    return name;
  }
  if (!names_.isVariable(name.node)) {
    expansion_.fail(Code::SyntaxError, token.span, "only a name from 'var' takes an index");
  }
  Parsed index = binary(cursor, 1, depth + 1);
  cursor.expect("]");
  return wrap(token.span, kElementForm, std::move(name), std::move(index));
}

ExpressionParser::Parsed ExpressionParser::named(Cursor& cursor) {
  if (cursor.accept("%")) {
    return {names_.use(cursor.expectName(), true)};
  }
  if (cursor.peek().kind != TokenKind::Name) {
    cursor.unexpected("a value");
  }
  const Token& name = cursor.expectName();
  const auto found = definitions_.find(name.text);
  if (found == definitions_.end()) {
    return {names_.use(name, false)};
  }
  spendOn(found->second.node, name.span);
  return found->second;
}

ExpressionParser::Parsed ExpressionParser::wrap(Span span, std::string_view form, Parsed first,
                                                std::optional<Parsed> second) {
  const std::size_t height = 1 + std::max(first.height, second ? second->height : 0);
  checkDepth(span, height);
  expansion_.spend(span, 0);
  Node node = makePhrase(span, form, std::move(first.node));
  if (second) {
    node.children.push_back(std::move(second->node));
  }
  return {std::move(node), height};
}

void ExpressionParser::checkDepth(Span where, std::size_t depth) const {
  if (depth > kMaxHeight) {
    expansion_.fail(Code::LimitExceeded, where,
                    concat("the expression is more than ", std::to_string(kMaxHeight), " deep"));
  }
}

void ExpressionParser::spendOn(const Node& node, Span where) {
  // A placeholder is shorter than the name that it stands for.
  expansion_.spend(where, std::max<std::size_t>(node.text.size(), node.span.length));
  for (const Node& child : node.children) {
    spendOn(child, where);
  }
}

std::int64_t ExpressionParser::evaluate(const Node& node) const {
  if (const Operator* found = binaryOf(node)) {
    const std::int64_t left = evaluate(node.children[0]);
    const std::int64_t right = evaluate(node.children[1]);
    if (isComparison(*found)) {
      return compare(*found, left, right) ? 1 : 0;
    }
    Value result;
    if (const char* problem = detail::applyWrapping(found->op, left, right, result)) {
      expansion_.fail(Code::OutOfRange, node.span, problem);
    }
    return result.asInteger();
  }
  if (hasForm(node, kGroupForm) || hasForm(node, "+#")) {
    return evaluate(node.children[0]);
  }
  if (hasForm(node, "-#")) {
    return static_cast<std::int64_t>(0 - static_cast<std::uint64_t>(evaluate(node.children[0])));
  }
  if (hasForm(node, "^#")) {
    return ~evaluate(node.children[0]);
  }
  if (hasForm(node, "!#")) {
    return evaluate(node.children[0]) == 0 ? 1 : 0;
  }
  const Value value = isNumber(node) ? parseNumber(node.text).value_or(Value{}) : Value{};
  if (!value.isInteger()) {
    expansion_.fail(Code::SyntaxError, node.span, "an array's size must be a constant integer");
  }
  return value.asInteger();
}

}  // namespace fxdb::pipeline::fxscript
