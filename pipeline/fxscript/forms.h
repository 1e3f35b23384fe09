#pragma once

// The tree of a script holds only labels, variables and commands. A command's form is its name
// and a hole for each argument; an operator's is `-#` or `# - #`.

#include <array>
#include <string_view>

#include "pipeline/api/fxscript_section.h"
#include "pipeline/syntax/syntax.h"
#include "runtime/format/opcodes.h"

namespace fxdb::pipeline::fxscript {

inline constexpr std::string_view kLabelForm = "#:";
inline constexpr std::string_view kVariableForm = "var #";
inline constexpr std::string_view kArrayForm = "var #[#]";
inline constexpr std::string_view kGroupForm = "(#)";
inline constexpr std::string_view kElementForm = "#[#]";

struct Operator {
  std::string_view symbol;
  /// The higher binds tighter.
  int level;
  /// On integers.
  detail::Op op;
};

inline constexpr auto kOperators = std::to_array<Operator>({
    {"==", 1, detail::Op::Equal},
    {"!=", 1, detail::Op::NotEqual},
    {"<", 2, detail::Op::Less},
    {">", 2, detail::Op::Greater},
    {"<=", 2, detail::Op::LessEqual},
    {">=", 2, detail::Op::GreaterEqual},
    {"<<", 3, detail::Op::ShiftLeft},
    {">>", 3, detail::Op::ShiftRight},
    {"+", 4, detail::Op::WrapAdd},
    {"-", 4, detail::Op::WrapSubtract},
    {"&", 4, detail::Op::BitAnd},
    {"|", 4, detail::Op::BitOr},
    {"^", 4, detail::Op::BitXor},
    {"*", 5, detail::Op::WrapMultiply},
    {"/", 5, detail::Op::WrapDivide},
    {"%", 5, detail::Op::WrapRemainder},
});

inline bool isComparison(const Operator& binary) { return binary.level <= 2; }

inline const Operator* findOperator(std::string_view symbol) {
  for (const Operator& each : kOperators) {
    if (each.symbol == symbol) {
      return &each;
    }
  }
  return nullptr;
}

/// Null unless the expression is a binary operation.
inline const Operator* binaryOf(const Node& node) {
  const std::string_view form = node.text;
  const bool isBinary = node.is(NodeKind::Phrase) && form.starts_with("# ");
  return isBinary ? findOperator(form.substr(2, form.size() - 4)) : nullptr;
}

inline const Node& ungrouped(const Node& node) {
  const Node* inner = &node;
  while (hasForm(*inner, kGroupForm)) {
    inner = &inner->children.front();
  }
  return *inner;
}

inline bool isString(const Node& node) {
  return node.is(NodeKind::Token) && node.text.starts_with('"');
}

inline bool isNumber(const Node& node) {
  return node.is(NodeKind::Token) && node.text[0] >= '0' && node.text[0] <= '9';
}

inline bool isDeclaration(const Node& statement) { return statement.text.starts_with("var "); }

inline std::string commandName(const Node& command) {
  return command.text.substr(0, command.text.find(' '));
}

}  // namespace fxdb::pipeline::fxscript
