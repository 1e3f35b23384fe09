#include "pipeline/fxlang/printer.h"

#include <span>

#include "pipeline/fxlang/lexer.h"

namespace fxdb::pipeline {
namespace {

constexpr std::string_view kDigits = "0123456789";

std::string printValue(const Node& node);

std::string printQuoted(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) {
    if (c == '\'' || c == '\\' || c == '\n') {
      quoted += '\\';
    }
    quoted += c == '\n' ? 'n' : c;
  }
  return quoted + "'";
}

std::string printItems(std::span<const Node> items, std::string_view separator) {
  std::string text;
  for (const Node& item : items) {
    text += concat(&item == items.data() ? "" : separator, printValue(item));
  }
  return text;
}

std::string printCall(const Node& call) {
  return call.children.empty() ? call.text
                               : concat(call.text, ": ", printItems(call.children, " "));
}

std::string printAssignment(const Node& assignment) {
  return concat(printValue(assignment.children[0]), " = ", printExpression(assignment.children[1]));
}

std::string printVariable(const Node& variable) {
  std::string text = "$" + variable.text;
  for (const Node& member : variable.children) {
    text += "." + member.text;
  }
  return text;
}

std::string printFormat(const Node& format) {
  if (isLabelledVariable(format)) {
    const std::string& pattern = format.children[0].text;
    return concat(pattern.substr(0, pattern.find('{')), printVariable(format.children[1]));
  }
  const auto arguments = std::span(format.children).subspan(1);
  return concat("str(", printQuoted(format.children[0].text), arguments.empty() ? "" : ", ",
                printItems(arguments, ", "), ")");
}

std::string printValue(const Node& node) {
  switch (node.kind) {
    case NodeKind::True:
      return "true";
    case NodeKind::False:
      return "false";
    case NodeKind::Number:
      return printNumber(node.number);
    case NodeKind::String:
      return isPlainName(node.text) ? node.text : printQuoted(node.text);
    case NodeKind::Variable:
      return printVariable(node);
    case NodeKind::List:
      return concat("[", printItems(node.children, ", "), "]");
    case NodeKind::Format:
      return printFormat(node);
    case NodeKind::Call:
      return concat("func_call(", printCall(node), ")");
    case NodeKind::Assignment:
      return concat("assign(", printAssignment(node), ")");
    case NodeKind::Not:
    case NodeKind::Plus:
    case NodeKind::Binary:
    case NodeKind::And:
    case NodeKind::Or:
      return concat("expr(", printExpression(node), ")");
    default:
      return "undefined";
  }
}

std::string printOperand(const Node& node, bool needsParentheses) {
  return needsParentheses ? concat("(", printExpression(node), ")") : printExpression(node);
}

bool bindsBelow(const Node& node, int precedence) {
  const BinaryOperator* info = operatorOf(node);
  return info != nullptr && info->precedence < precedence;
}

/// An integer literal would take a following `/ 2` for its own denominator.
bool endsWithIntegerLiteral(std::string_view text) {
  const std::size_t start = text.find_last_of(" (!") + 1;
  const std::string_view last = text.substr(start + (text.substr(start).starts_with('-') ? 1 : 0));
  return last.find_first_not_of(kDigits) == std::string_view::npos;
}

std::string printBinary(const Node& node, const BinaryOperator& info) {
  const std::string left =
      printOperand(node.children[0], bindsBelow(node.children[0], info.precedence));
  std::string right =
      printOperand(node.children[1], bindsBelow(node.children[1], info.precedence + 1));
  if (node.op == Op::Divide && endsWithIntegerLiteral(left) && right.find_first_of(kDigits) == 0) {
    right = concat("(", right, ")");
  }
  return concat(left, " ", info.spelling, " ", right);
}

std::string printPrefixed(const Node& node) {
  const Node& operand = node.children[0];
  // Stacked prefixes apply from the left, so a mixed pair needs parentheses.
  const bool isOtherPrefix = operand.is(node.is(NodeKind::Not) ? NodeKind::Plus : NodeKind::Not);
  return concat(node.is(NodeKind::Not) ? "!" : "+",
                printOperand(operand, isOtherPrefix || operatorOf(operand) != nullptr));
}

}  // namespace

std::string printNumber(Fraction number) {
  const std::string numerator = std::to_string(number.numerator);
  return number.denominator == 1 ? numerator
                                 : concat(numerator, "/", std::to_string(number.denominator));
}

std::string printExpression(const Node& expression) {
  if (const BinaryOperator* info = operatorOf(expression)) {
    return printBinary(expression, *info);
  }
  const bool isPrefixed = expression.is(NodeKind::Not) || expression.is(NodeKind::Plus);
  return isPrefixed ? printPrefixed(expression) : printValue(expression);
}

std::string printStatement(const Node& statement) {
  const std::vector<Node>& parts = statement.children;
  switch (statement.kind) {
    case NodeKind::Assignment:
      return printAssignment(statement);
    case NodeKind::If:
      return concat("if ", printExpression(parts[0]), ":");
    case NodeKind::ElseIf:
      return concat("else if ", printExpression(parts[0]), ":");
    case NodeKind::Else:
      return "else:";
    case NodeKind::Foreach:
      return concat("foreach ", printValue(parts[0]), " in ", printValue(parts[1]), ":");
    case NodeKind::Return:
      return parts.empty() ? "return" : "return " + printExpression(parts[0]);
    case NodeKind::Require:
      return concat("require ", printExpression(parts[0]),
                    parts.size() > 1 ? " else " + printStatement(parts[1]) : "");
    case NodeKind::Continue:
      return "continue";
    case NodeKind::Break:
      return "break";
    default:
      return printCall(statement);
  }
}

void writeProgram(const Node& block, JsonWriter& json) {
  json.beginArray(block.children.size() == 1 && !block.children[0].isHeader() &&
                  !block.children[0].is(NodeKind::Block));
  for (const Node& statement : block.children) {
    if (statement.is(NodeKind::Block)) {
      writeProgram(statement, json);
      continue;
    }
    json.string(printStatement(statement));
    if (const Node* body = statement.body()) {
      writeProgram(*body, json);
    }
  }
  json.endArray();
}

}  // namespace fxdb::pipeline
