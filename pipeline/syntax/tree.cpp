#include "pipeline/syntax/tree.h"

#include <algorithm>
#include <array>

#include "pipeline/base/hasher.h"

namespace fxdb::pipeline {
namespace {

constexpr auto kOperators = std::to_array<BinaryOperator>({
    {"or", NodeKind::Or, Op::Move, 1, "Or"},
    {"and", NodeKind::And, Op::Move, 2, "And"},
    {"==", NodeKind::Binary, Op::Equal, 3, "Equal"},
    {"!=", NodeKind::Binary, Op::NotEqual, 3, "NotEqual"},
    {"<", NodeKind::Binary, Op::Less, 4, "LessThan"},
    {"<=", NodeKind::Binary, Op::LessEqual, 4, "LessThanOrEqual"},
    {">", NodeKind::Binary, Op::Greater, 4, "GreaterThan"},
    {">=", NodeKind::Binary, Op::GreaterEqual, 4, "GreaterThanOrEqual"},
    {"has", NodeKind::Binary, Op::Has, 4, "Has"},
    {"hasany", NodeKind::Binary, Op::HasAny, 4, "Hasany"},
    {"+", NodeKind::Binary, Op::Add, 5, "Add"},
    {"-", NodeKind::Binary, Op::Subtract, 5, "Subtract"},
    {"*", NodeKind::Binary, Op::Multiply, 6, "Multiply"},
    {"/", NodeKind::Binary, Op::Divide, 6, "Divide"},
    {"%", NodeKind::Binary, Op::Remainder, 6, "Modulo"},
    {"^", NodeKind::Binary, Op::Power, 7, "Exponent"},
});

void addTree(const Node& node, Hasher& hasher) {
  hasher.add(static_cast<int>(node.kind)).add(static_cast<int>(node.op)).add(node.text);
  if (node.is(NodeKind::Number)) {
    hasher.add(node.number.numerator).add(node.number.denominator);
  }
  hasher.add(std::ssize(node.children));
  for (const Node& child : node.children) {
    addTree(child, hasher);
  }
}

}  // namespace

bool isEmptyProgram(const Node& program) {
  return !containsNode(program, [](const Node& node) { return !node.is(NodeKind::Block); });
}

std::size_t countNodes(const Node& node) {
  std::size_t count = 0;
  forEachNode(node, [&count](const Node& /*each*/) { ++count; });
  return count;
}

bool mentionsVariable(const Node& program, std::string_view name) {
  return containsNode(program, [name](const Node& node) {
    return node.is(NodeKind::Variable) && node.text == name;
  });
}

Span fullSpan(const Node& node) {
  std::uint32_t start = node.span.offset;
  std::uint32_t end = start;
  forEachNode(node, [&](const Node& part) {
    start = std::min(start, part.span.offset);
    end = std::max(end, part.span.offset + part.span.length);
  });
  return {node.span.file, start, end - start};
}

std::uint64_t hashTree(const Node& node) {
  Hasher hasher;
  addTree(node, hasher);
  return hasher.finish().low;
}

const BinaryOperator* findOperator(std::string_view spelling) {
  const auto* found = std::ranges::find(kOperators, spelling, &BinaryOperator::spelling);
  return found == kOperators.end() ? nullptr : found;
}

const BinaryOperator* operatorOf(const Node& node) {
  const auto* found = std::ranges::find_if(kOperators, [&](const BinaryOperator& candidate) {
    return candidate.kind == node.kind && candidate.op == node.op;
  });
  return found == kOperators.end() ? nullptr : found;
}

}  // namespace fxdb::pipeline
