#pragma once

// The operators in full. The interpreter has its own fast paths for the common cases.

#include "runtime/format/opcodes.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// `op` is one of Add to HasAny.
bool applyBinary(Vm& vm, Op op, Value left, Value right, Value& result);

bool applyPlus(Vm& vm, Value operand, Value& result);

/// Whether a value can be the condition of an `if`.
bool requireCondition(Vm& vm, Value value);
/// Whether it can be an operand of `and`, `or` or `require`.
bool requireLogical(Vm& vm, Value value);

/// An outcome as it is, and anything else as a Boolean.
bool toLogical(Vm& vm, Value value, Value& result);
/// `left or right`, once `left` has been found false.
bool applyOrElse(Vm& vm, Value right, Value& left);

}  // namespace fxdb::detail
