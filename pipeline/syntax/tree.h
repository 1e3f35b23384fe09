#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <vector>

#include "fxdb/value.h"
#include "pipeline/base/common.h"
#include "pipeline/base/source_file.h"
#include "runtime/format/opcodes.h"

namespace fxdb::pipeline {

using detail::Op;

/// Packs store these numbers: add new ones at the end. Each comment lists the children.
enum class NodeKind : std::uint8_t {
  Block,       // statements and blocks
  Assignment,  // variable, expression
  If,          // condition, [block]
  ElseIf,      // condition, [block]
  Else,        // [block]
  Foreach,     // variable, list, [block]
  Return,      // [expression]
  Require,     // condition, [return]
  Continue,
  Break,
  Call,  // arguments
  Undefined,
  True,
  False,
  Number,
  String,
  Variable,  // members
  Member,
  List,    // elements
  Format,  // template, arguments
  Not,     // operand
  Plus,    // operand
  Binary,  // left, right
  And,     // left, right
  Or,      // left, right
  // Only the rewriting of older spellings makes these two, and they are never stored.
  When,      // condition, value; undefined unless the condition holds
  Property,  // the value whose built-in member is read
  // Of the other languages: see pipeline/syntax/syntax.h.
  Token,
  Phrase,
};

/// What the checker has established about a node, for the event that it was last checked against.
/// The defaults claim nothing.
struct Proof {
  /// Member: the types that its owner can have.
  std::bitset<detail::kMaxTypes> owners = ~std::bitset<detail::kMaxTypes>();
  /// String: the enumerator that it would be converted to, if the type is not 0.
  TypeId enumeration = 0;
  std::uint16_t enumerator = 0;
  /// String: it would be normalised to an id.
  bool isId = false;
  /// Assignment to a variable: the value needs no conversion.
  bool keepsType = false;
};

/// Parentheses, `expr()` and comments leave no trace in a tree.
struct Node {
  NodeKind kind = NodeKind::Block;
  /// The operator, keyword or name if it has one; otherwise all of it.
  Span span = {};
  /// A string's text, or the name of a variable, member or function.
  std::string text = {};
  std::vector<Node> children = {};
  /// Of a Binary.
  Op op = Op::Move;
  /// Of a labelled variable: the type whose text member is written, or 0. The checker sets it for
  /// each event, but unlike a proof it is part of the meaning.
  TypeId writtenAs = 0;
  Fraction number = {};
  Proof proof = {};

  bool is(NodeKind other) const { return kind == other; }
  bool isHeader() const { return kind >= NodeKind::If && kind <= NodeKind::Foreach; }
  /// The block after a header, or null.
  const Node* body() const {
    return isHeader() && !children.empty() && children.back().is(NodeKind::Block) ? &children.back()
                                                                                  : nullptr;
  }
};

/// The text of a Format that was written as `key:$variable`.
inline constexpr std::string_view kLabelled = ":";

inline bool isLabelledVariable(const Node& node) {
  return node.is(NodeKind::Format) && node.text == kLabelled && node.children.size() == 2;
}

template <typename Test>
bool containsNode(const Node& node, const Test& test) {
  bool found = test(node);
  for (auto child = node.children.begin(); !found && child != node.children.end(); ++child) {
    found = containsNode(*child, test);
  }
  return found;
}

/// Visits parents before their children.
template <typename Tree, typename Visit>
void forEachNode(Tree& node, const Visit& visit) {
  visit(node);
  for (Tree& child : node.children) {
    forEachNode(child, visit);
  }
}

/// True for a program of nothing but empty blocks, which does not replace a delegate's.
bool isEmptyProgram(const Node& program);

std::size_t countNodes(const Node& node);

bool mentionsVariable(const Node& program, std::string_view name);

/// All of an expression's text.
Span fullSpan(const Node& node);

/// Depends on meaning alone, not on positions or proofs.
std::uint64_t hashTree(const Node& node);

struct BinaryOperator {
  std::string_view spelling;
  NodeKind kind;
  Op op;
  /// Higher binds tighter.
  int precedence;
  /// In `dump --tree`.
  std::string_view title;
};

/// Null if there is no such operator.
const BinaryOperator* findOperator(std::string_view spelling);
const BinaryOperator* operatorOf(const Node& node);

}  // namespace fxdb::pipeline
