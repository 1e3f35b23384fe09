#pragma once

#include <cstddef>

#include "pipeline/fxlang/token_reader.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// The parts of the grammar below a statement. After an error the nodes are meaningless.
class ExpressionParser {
 public:
  explicit ExpressionParser(TokenReader& tokens) : tokens_(tokens) {}

  Node parseExpression(int lowestPrecedence = 0);
  Node parseValue();
  Node parseVariable();
  /// `name` or `name: arguments`.
  Node parseCall();
  /// `$variable = expression`.
  Node parseAssignment();

 private:
  Node parseOperand();
  Node parseNumber();
  std::int64_t parseInteger();
  Node parseText();
  Node parseWrapped();
  Node parseFormat();
  Node parseItem();
  Node parseLabelled();
  void parseItems(Node& parent, bool needsOne);
  bool atNumber() const;
  bool atLabelled() const;
  void descend();
  void warnOfAmbiguousFraction(const Token& op, const Node& right);

  TokenReader& tokens_;
  std::size_t depth_ = 0;
  std::size_t operators_ = 0;
};

}  // namespace fxdb::pipeline
