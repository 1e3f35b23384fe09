#pragma once

#include <span>

#include "runtime/pack/pack_data.h"
#include "runtime/vm/linkage.h"
#include "runtime/vm/step.h"

namespace fxdb::detail {

inline Op opOf(const fb::Instruction& instruction) { return static_cast<Op>(instruction.op()); }
inline bool isConstant(std::uint16_t operand) { return operand >= kConstantBit; }

/// A step that is being given its handler. Its operands are filled in.
struct Draft {
  const fb::Instruction& instruction() const { return stretch[0]; }

  Step& step;
  /// The step's instruction, and the rest of its stretch but for the last, which is interpreted.
  std::span<const fb::Instruction> stretch;
};

// Each gives null for an instruction that it has no handler for.

/// Moves, arithmetic and returns.
Handler chooseValueHandler(const Draft& draft);
/// Tests, jumps and loops.
Handler chooseFlowHandler(const Draft& draft);
/// Members and calls.
Handler chooseHostHandler(const Draft& draft, const PackData& pack, const Linkage& linkage);

/// `Family::run<Left, Right>` for the places that operands b and c name.
template <typename Family>
Handler forTwoInputs(const fb::Instruction& instruction) {
  if (isConstant(instruction.b())) {
    return isConstant(instruction.c()) ? nullptr
                                       : Family::template run<From::Constant, From::Register>;
  }
  if (isConstant(instruction.c())) {
    return Family::template run<From::Register, From::Constant>;
  }
  return Family::template run<From::Register, From::Register>;
}

}  // namespace fxdb::detail
