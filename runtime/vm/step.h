#pragma once

// A script runs as steps, one for each of its instructions. A step has a handler that was chosen
// for its operands, deals with the usual values, and leaves all others to `interpret`.

#include <cstddef>
#include <cstdint>

#include "runtime/format/opcodes.h"
#include "runtime/format/value_bits.h"
#include "runtime/platform/compiler.h"

namespace fxdb::detail {

class Vm;
struct Accessor;
struct BoundFunction;
struct Step;

/// Gives the next step to run, or null once the script has returned or failed.
using Handler = Step* (*)(Step* step, Value* registers, Vm& vm);

struct Step {
  Handler run = nullptr;
  /// An index into the pack's code.
  std::uint32_t instruction = 0;
  /// How far a jump goes, in steps.
  std::int32_t distance = 0;
  /// The instruction's operands, but a register is given as an offset in bytes.
  std::uint16_t a = 0;
  std::uint16_t b = 0;
  std::uint16_t c = 0;
  union {
    const Value* constant = nullptr;
    const Accessor* accessor;
    const BoundFunction* function;
    Symbol key;
  };
};

static_assert((kMaxRegisters - 1) * sizeof(Value) <= UINT16_MAX);

/// A handler ends by calling the next one, which an optimised build makes a jump. To bound the
/// stack in any other build, such a chain never leaves one stretch of this many steps.
inline constexpr std::size_t kStretch = 32;

FXDB_ALWAYS_INLINE inline Step* proceed(Step* next, Value* registers, Vm& vm) {
  return next->run(next, registers, vm);
}

/// Does all that the step's instruction can do, and gives the next step without running it.
Step* interpret(Step* step, Value* registers, Vm& vm);

inline Value& registerAt(Value* registers, std::size_t offset) {
  return *reinterpret_cast<Value*>(reinterpret_cast<std::byte*>(registers) + offset);
}

/// Where a step finds one of its inputs. At most one of them is a constant.
enum class From : std::uint8_t { Register, Constant };

template <From Source>
const Value& inputAt(const Step& step, Value* registers, std::uint16_t offset) {
  return Source == From::Constant ? *step.constant : registerAt(registers, offset);
}

/// Does what a `move` does.
template <From Source>
void copyInput(const Step& step, Value* registers) {
  registerAt(registers, step.a) = copyOf(inputAt<Source>(step, registers, step.b));
}

}  // namespace fxdb::detail
