#include <algorithm>
#include <charconv>

#include "pipeline/base/limits.h"
#include "pipeline/packed/packed.h"

namespace fxdb::pipeline {
namespace {

/// As deep as the parser's limits let a tree get.
constexpr std::size_t kMaxTreeDepth = (2 * (kMaxJsonDepth + kMaxExpressionDepth)) + kMaxOperators;

/// The printers index children without looking, so their number must suit the node.
bool hasRightChildren(const Node& node) {
  const std::size_t count = node.children.size() - (node.body() != nullptr ? 1 : 0);
  switch (node.kind) {
    case NodeKind::Block:
    case NodeKind::Call:
    case NodeKind::Variable:
    case NodeKind::List:
      return true;
    case NodeKind::Phrase:
      return std::cmp_equal(std::ranges::count(node.text, '#'), count);
    case NodeKind::Token:
      return count == 0;
    case NodeKind::Format:
      return count >= 1;
    case NodeKind::Return:
      return count <= 1;
    case NodeKind::Require:
      return count == 1 || count == 2;
    case NodeKind::If:
    case NodeKind::ElseIf:
    case NodeKind::Not:
    case NodeKind::Plus:
      return count == 1;
    case NodeKind::Assignment:
    case NodeKind::Foreach:
      return count == 2;
    case NodeKind::Binary:
    case NodeKind::And:
    case NodeKind::Or:
      return count == 2 && operatorOf(node) != nullptr;
    default:
      return count == 0 && node.kind < NodeKind::When;
  }
}

Fraction readNumber(std::string_view text) {
  Fraction number;
  const char* end = std::from_chars(text.begin(), text.end(), number.numerator).ptr;
  if (end != text.end()) {
    std::from_chars(end + 1, text.end(), number.denominator);
  }
  return number;
}

std::optional<Node> takeNode(const PackData& pack, std::span<const fb::TreeNode>& rest,
                             std::size_t depth) {
  if (rest.empty() || depth > kMaxTreeDepth) {
    return std::nullopt;
  }
  const fb::TreeNode& stored = rest.front();
  rest = rest.subspan(1);
  Node node{static_cast<NodeKind>(stored.kind())};
  node.op = static_cast<Op>(stored.op());
  const std::string_view text = stored.text() == kNone ? "" : pack.text(stored.text());
  if (node.is(NodeKind::Number)) {
    node.number = readNumber(text);
  } else {
    node.text = text;
  }
  for (std::uint32_t index = 0; index < stored.children(); ++index) {
    std::optional<Node> child = takeNode(pack, rest, depth + 1);
    if (!child) {
      return std::nullopt;
    }
    node.children.push_back(std::move(*child));
  }
  return hasRightChildren(node) ? std::optional(std::move(node)) : std::nullopt;
}

}  // namespace

std::span<const fb::TreeNode> apiFileNodes(const PackData& pack) {
  if (isStripped(pack)) {
    return {};
  }
  std::uint32_t endOfTrees = 0;
  for (const fb::ScriptSource& script : detail::spanOf(pack.root->sources()->scripts())) {
    endOfTrees = std::max(endOfTrees, script.tree().first() + script.tree().count());
  }
  return detail::spanOf(pack.root->sources()->nodes()).subspan(endOfTrees);
}

std::optional<Node> readTree(const PackData& pack, std::uint32_t script) {
  if (isStripped(pack)) {
    return std::nullopt;
  }
  const fb::Sources& sources = *pack.root->sources();
  auto nodes =
      detail::slice(detail::spanOf(sources.nodes()), sources.scripts()->Get(script)->tree());
  std::optional<Node> tree = takeNode(pack, nodes, 0);
  return tree && tree->is(NodeKind::Block) && nodes.empty() ? std::move(tree) : std::nullopt;
}

}  // namespace fxdb::pipeline
