#include "pipeline/fxlang/outline.h"

#include <span>

#include "pipeline/fxlang/printer.h"
#include "pipeline/syntax/syntax.h"

namespace fxdb::pipeline {
namespace {

class Outline {
 public:
  std::string take() { return std::move(text_); }

  void statement(const Node& node, int depth) {
    const std::vector<Node>& parts = node.children;
    switch (node.kind) {
      case NodeKind::Block:
        line(depth, "Branch:");
        for (const Node& child : parts) {
          statement(child, depth + 1);
        }
        break;
      case NodeKind::Assignment:
        line(depth, "Assignment:");
        value(parts[0], depth + 1, "Left: ");
        expression(parts[1], depth + 1, "Right: ");
        break;
      case NodeKind::If:
      case NodeKind::ElseIf:
        line(depth, node.is(NodeKind::If) ? "If:" : "ElseIf:");
        expression(parts[0], depth + 1, "");
        break;
      case NodeKind::Else:
        line(depth, "Else:");
        break;
      case NodeKind::Foreach:
        line(depth, "Foreach:");
        line(depth + 1, "Item: " + parts[0].text);
        value(parts[1], depth + 1, "List: ");
        break;
      case NodeKind::Return:
        line(depth, parts.empty() ? "Return" : "Return:");
        values(parts, depth + 1);
        break;
      case NodeKind::Require:
        line(depth, "Require:");
        expression(parts[0], depth + 1, "");
        if (parts.size() > 1) {
          statement(parts[1], depth + 1);
        }
        break;
      case NodeKind::Call:
        line(depth, "FunctionCall:");
        line(depth + 1, "Function: " + node.text);
        arguments(parts, depth + 1);
        break;
      default:
        line(depth, node.is(NodeKind::Break) ? "Break" : "Continue");
    }
    if (const Node* body = node.body()) {
      statement(*body, depth + 1);
    }
  }

 private:
  static bool isOperation(const Node& node) {
    return node.is(NodeKind::Not) || node.is(NodeKind::Plus) || operatorOf(node) != nullptr;
  }

  void line(int depth, std::string_view text) {
    text_ += concat(std::string(2 * static_cast<std::size_t>(depth), ' '), "- ", text, "\n");
  }

  void expression(const Node& node, int depth, std::string_view label) {
    if (!isOperation(node)) {
      value(node, depth, concat(label, node.is(NodeKind::Variable) ? "Expr: " : "Expr: Value: "));
      return;
    }
    line(depth, concat(label, "Expr:"));
    if (const BinaryOperator* info = operatorOf(node)) {
      line(depth + 1, concat(info->title, ":"));
      expression(node.children[0], depth + 2, "Left: ");
      expression(node.children[1], depth + 2, "Right: ");
    } else {
      line(depth + 1, node.is(NodeKind::Not) ? "Not:" : "Plus:");
      expression(node.children[0], depth + 2, "");
    }
  }

  void values(std::span<const Node> nodes, int depth) {
    for (const Node& node : nodes) {
      value(node, depth, "Value: ");
    }
  }

  void arguments(std::span<const Node> nodes, int depth) {
    if (!nodes.empty()) {
      line(depth, "Arguments:");
      values(nodes, depth + 1);
    }
  }

  void value(const Node& node, int depth, std::string_view label) {
    if (isOperation(node)) {
      expression(node, depth, label);
    } else if (node.is(NodeKind::Call) || node.is(NodeKind::Assignment)) {
      line(depth, label.substr(0, label.size() - 1));
      statement(node, depth + 1);
    } else if (node.is(NodeKind::Format)) {
      line(depth, concat(label, "FormattedString:"));
      line(depth + 1, "Template: " + printExpression(node.children[0]));
      arguments(std::span(node.children).subspan(1), depth + 1);
    } else {
      line(depth, concat(label, leaf(node)));
    }
  }

  static std::string leaf(const Node& node) {
    const std::string text = printExpression(node);
    switch (node.kind) {
      case NodeKind::Variable:
        return "Var: " + text.substr(1);
      case NodeKind::True:
      case NodeKind::False:
        return "Bool: " + text;
      case NodeKind::Number:
        return "Number: " + text;
      case NodeKind::String:
        return "String: " + text;
      case NodeKind::List:
        return "List: " + text;
      default:
        return "Undefined";
    }
  }

  std::string text_;
};

}  // namespace

std::string printOutline(const Node& block) {
  if (isSyntaxTree(block)) {
    return printSyntaxOutline(block);
  }
  Outline outline;
  outline.statement(block, 0);
  return outline.take();
}

}  // namespace fxdb::pipeline
