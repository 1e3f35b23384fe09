#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>

#include "pipeline/base/string_table.h"
#include "pipeline/code/assembler.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

/// Turns expressions into instructions. Every variable has a register of its own for the whole
/// script, and intermediate values take those above.
class ExpressionLowering {
 public:
  /// Gives the program's variables their registers, and loads those that start with a value.
  ExpressionLowering(const Node& program, const Scope& scope, StringTable& strings,
                     Assembler& code);

  /// Must be called with each statement's expressions before they are lowered.
  void beginStatement(const Node& statement);

  /// An Input operand that holds the value: a constant, a variable, or a new register.
  std::uint32_t operand(const Node& node);
  void evaluateInto(const Node& node, Register target);
  void evaluateCall(const Node& call, Register target, bool usesResult);
  void assign(const Node& assignment);
  /// Replaces a variable's value without converting it.
  void overwrite(const Node& variable, std::uint32_t value);

  /// Jumps if the condition's truth is `when`. `test` is the jump for a plain value being false.
  void branch(const Node& condition, bool when, Label& label, Op test);

 private:
  std::optional<Value> constantOf(const Node& node);
  Value stringConstant(const Node& string);
  std::optional<std::uint32_t> constantOperand(const Node& node);
  void evaluateLogical(const Node& node, Register target);
  void evaluateWhen(const Node& node, Register target);
  void evaluateItems(const Node& node, Op op, Register target);
  void readPath(const Node& variable, Register target);
  void readMember(const Node& member, std::uint32_t owner, Register target);
  void writePath(std::span<const Node> path, Register owner, std::uint32_t value);
  std::uint32_t importMember(const Node& member, bool write);
  void publish(const Node& variable);

  const Scope& scope_;
  StringTable& strings_;
  Assembler& code_;
  std::unordered_map<std::string_view, Register> variables_;
  /// The statement assigns in mid-expression, so a variable's value is copied when it is read.
  bool copiesVariables_ = false;
};

}  // namespace fxdb::pipeline
