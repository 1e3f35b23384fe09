#include "pipeline/fxlang/pattern.h"

#include "pipeline/fxlang/expression_parser.h"

namespace fxdb::pipeline {
namespace {

bool isRest(const Node& node) { return isPlaceholder(node) && node.text == kRestPlaceholder; }

/// A word is captured too, so that it keeps its case and its place.
std::string captureNameOf(const Node& word) { return "'" + word.text; }

bool matchNode(const Node& pattern, const Node& node, Captures& captures) {
  if (isPlaceholder(pattern)) {
    captures[pattern.text] = {&node};
    return true;
  }
  if (pattern.kind != node.kind || pattern.op != node.op || pattern.number != node.number) {
    return false;
  }
  if (pattern.is(NodeKind::String)) {
    captures[captureNameOf(pattern)] = {&node};
    return equalsIgnoringCase(pattern.text, node.text);
  }
  std::vector<const Node*> children;
  children.reserve(node.children.size());
  for (const Node& child : node.children) {
    children.push_back(&child);
  }
  return pattern.text == node.text && matchItems(pattern.children, children, captures);
}

}  // namespace

bool isPlaceholder(const Node& node) {
  return node.is(NodeKind::Variable) && !node.text.empty() && node.text[0] >= 'A' &&
         node.text[0] <= 'Z';
}

std::optional<Node> parsePattern(const Json& text, const SourceFile& file, Report& report) {
  TokenReader tokens(text, file, report);
  ExpressionParser parser(tokens);
  Node pattern;
  if (tokens.accept("return")) {
    pattern = {NodeKind::Return, text.span(file), {}, {parser.parseExpression()}};
  } else {
    pattern = tokens.peek().kind == TokenKind::Name ? parser.parseCall() : parser.parseExpression();
  }
  if (tokens.peek().kind != TokenKind::End) {
    tokens.failExpecting("the end of the pattern");
  }
  if (const std::optional<Mistake>& failure = tokens.failure()) {
    tokens.add(*failure);
    return std::nullopt;
  }
  return pattern;
}

bool matchItems(std::span<const Node> patterns, std::span<const Node* const> items,
                Captures& captures) {
  for (const Node& pattern : patterns) {
    if (isRest(pattern)) {
      captures[pattern.text].assign(items.begin(), items.end());
      return true;
    }
    if (items.empty() || !matchNode(pattern, *items.front(), captures)) {
      return false;
    }
    items = items.subspan(1);
  }
  return items.empty();
}

Node fillPattern(const Node& pattern, const Captures& captures, Span where) {
  if (isPlaceholder(pattern)) {
    Node value = *captures.at(pattern.text).front();
    for (const Node& member : pattern.children) {
      value = withMember(std::move(value), where, member.text);
    }
    return value;
  }
  if (const auto word = captures.find(captureNameOf(pattern));
      pattern.is(NodeKind::String) && word != captures.end()) {
    return *word->second.front();
  }
  Node node{pattern.kind, where, pattern.text, {}, pattern.op};
  node.number = pattern.number;
  for (const Node& child : pattern.children) {
    if (!isRest(child)) {
      node.children.push_back(fillPattern(child, captures, where));
      continue;
    }
    for (const Node* item : captures.at(child.text)) {
      node.children.push_back(*item);
    }
  }
  return node;
}

Node withMember(Node owner, Span where, std::string member) {
  if (!owner.is(NodeKind::Variable)) {
    Node property{NodeKind::Property, where, std::move(member)};
    property.children.push_back(std::move(owner));
    return property;
  }
  owner.children.push_back({NodeKind::Member, where, std::move(member)});
  return owner;
}

}  // namespace fxdb::pipeline
