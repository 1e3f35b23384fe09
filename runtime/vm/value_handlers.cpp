#include "runtime/platform/compiler.h"
#include "runtime/vm/arithmetic.h"
#include "runtime/vm/handlers.h"
#include "runtime/vm/machine_numbers.h"
#include "runtime/vm/text.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {
namespace {

template <From... Sources>
Step* move(Step* step, Value* registers, Vm& vm) {
  (copyInput<Sources>(*step++, registers), ...);
  return proceed(step, registers, vm);
}

/// The arguments of a call are often moved one after another.
template <From First>
Handler chooseMove(std::span<const fb::Instruction> stretch) {
  if (stretch.size() < 2 || opOf(stretch[1]) != Op::Move) {
    return move<First>;
  }
  return isConstant(stretch[1].b()) ? move<First, From::Constant> : move<First, From::Register>;
}

template <From Source>
Step* assign(Step* step, Value* registers, Vm& vm) {
  const Value value = copyOf(inputAt<Source>(*step, registers, step->b));
  Value& variable = registerAt(registers, step->a);
  if (!variable.isUndefined() && typeOf(variable) != typeOf(value)) [[unlikely]] {
    return interpret(step, registers, vm);
  }
  variable = value;
  return proceed(step + 1, registers, vm);
}

template <ContextSlot Slot>
Step* loadContext(Step* step, Value* registers, Vm& vm) {
  const Value value = copyOf(vm.frame->context(Slot));
  if (Slot != ContextSlot::State && (metaOf(value) & kStampBits) != 0) [[unlikely]] {
    return interpret(step, registers, vm);
  }
  registerAt(registers, step->a) = value;
  return proceed(step + 1, registers, vm);
}

/// For that many instructions in a row, as a script starts with.
template <std::size_t Count>
Step* loadArguments(Step* step, Value* registers, Vm& vm) {
  const std::span<const Value> arguments = vm.frame->arguments;
  FXDB_UNROLL(4)
  for (const Step& load : std::span<const Step, Count>(step, Count)) {
    if (load.b < arguments.size() && !arguments[load.b].isUndefined()) [[likely]] {
      registerAt(registers, load.a) = copyOf(arguments[load.b]);
    }
  }
  return proceed(step + Count, registers, vm);
}

Handler chooseLoadArguments(std::span<const fb::Instruction> stretch) {
  constexpr std::array<Handler, 4> kByCount = {loadArguments<1>, loadArguments<2>, loadArguments<3>,
                                               loadArguments<4>};
  std::size_t count = 1;
  while (count < std::min(stretch.size(), kByCount.size()) &&
         opOf(stretch[count]) == Op::LoadArgument) {
    ++count;
  }
  return kByCount[count - 1];
}

template <From Source>
Step* returnValue(Step* step, Value* registers, Vm& vm) {
  vm.frame->current = step;
  vm.frame->result = &inputAt<Source>(*step, registers, step->a);
  return nullptr;
}

Step* format(Step* step, Value* registers, Vm& vm) {
  vm.frame->current = step;
  const std::span<const Value> parts(&registerAt(registers, step->b), step->c);
  return formatString(vm, parts, registerAt(registers, step->a)) ? proceed(step + 1, registers, vm)
                                                                 : nullptr;
}

template <Op Operation, From Left, From Right>
FXDB_NOINLINE Step* calculateWithGcd(Step* step, Value* registers, Vm& vm) {
  const Value left = copyOf(inputAt<Left>(*step, registers, step->b));
  const Value right = copyOf(inputAt<Right>(*step, registers, step->c));
  const bool isDone =
      left.isNumber() && right.isNumber() &&
      calculate(Operation, left, right, registerAt(registers, step->a)) == ArithmeticError::None;
  return isDone ? proceed(step + 1, registers, vm) : interpret(step, registers, vm);
}

/// `Returns` says that the next instruction returns a register, as often it does.
template <Op Operation, bool Returns>
struct Arithmetic {
  template <From Left, From Right>
  static Step* run(Step* step, Value* registers, Vm& vm) {
    const Value left = copyOf(inputAt<Left>(*step, registers, step->b));
    const Value right = copyOf(inputAt<Right>(*step, registers, step->c));
    Value result;
    if (!calculateWithoutGcd<Operation>(left, right, result)) [[unlikely]] {
      return calculateWithGcd<Operation, Left, Right>(step, registers, vm);
    }
    registerAt(registers, step->a) = result;
    return Returns ? returnValue<From::Register>(step + 1, registers, vm)
                   : proceed(step + 1, registers, vm);
  }
};

template <Op Operation>
struct FloatArithmetic {
  template <From Left, From Right>
  static Step* run(Step* step, Value* registers, Vm& vm) {
    registerAt(registers, step->a) =
        applyToFloats(Operation, inputAt<Left>(*step, registers, step->b),
                      inputAt<Right>(*step, registers, step->c));
    return proceed(step + 1, registers, vm);
  }
};

/// For the operations that cannot fail.
template <Op Operation>
struct WrappingArithmetic {
  template <From Left, From Right>
  static Step* run(Step* step, Value* registers, Vm& vm) {
    applyWrapping(Operation, payloadOf(inputAt<Left>(*step, registers, step->b)),
                  payloadOf(inputAt<Right>(*step, registers, step->c)),
                  registerAt(registers, step->a));
    return proceed(step + 1, registers, vm);
  }
};

template <Op Operation>
Handler chooseExact(const Draft& draft) {
  const bool returns = draft.stretch.size() > 1 && opOf(draft.stretch[1]) == Op::Return &&
                       !isConstant(draft.stretch[1].a());
  return returns ? forTwoInputs<Arithmetic<Operation, true>>(draft.instruction())
                 : forTwoInputs<Arithmetic<Operation, false>>(draft.instruction());
}

Handler chooseArithmetic(const Draft& draft) {
  const fb::Instruction& instruction = draft.instruction();
  switch (opOf(instruction)) {
    case Op::Add:
      return chooseExact<Op::Add>(draft);
    case Op::Subtract:
      return chooseExact<Op::Subtract>(draft);
    case Op::Multiply:
      return chooseExact<Op::Multiply>(draft);
    case Op::Divide:
      return chooseExact<Op::Divide>(draft);
    case Op::FloatAdd:
      return forTwoInputs<FloatArithmetic<Op::FloatAdd>>(instruction);
    case Op::FloatSubtract:
      return forTwoInputs<FloatArithmetic<Op::FloatSubtract>>(instruction);
    case Op::FloatMultiply:
      return forTwoInputs<FloatArithmetic<Op::FloatMultiply>>(instruction);
    case Op::FloatDivide:
      return forTwoInputs<FloatArithmetic<Op::FloatDivide>>(instruction);
    case Op::WrapAdd:
      return forTwoInputs<WrappingArithmetic<Op::WrapAdd>>(instruction);
    case Op::WrapSubtract:
      return forTwoInputs<WrappingArithmetic<Op::WrapSubtract>>(instruction);
    case Op::WrapMultiply:
      return forTwoInputs<WrappingArithmetic<Op::WrapMultiply>>(instruction);
    default:
      return nullptr;
  }
}

}  // namespace

Handler chooseValueHandler(const Draft& draft) {
  constexpr std::array<Handler, kContextSlots> kContextLoads = {
      loadContext<ContextSlot::Self>, loadContext<ContextSlot::State>,
      loadContext<ContextSlot::Holder>, loadContext<ContextSlot::Origin>};
  const fb::Instruction& instruction = draft.instruction();
  switch (opOf(instruction)) {
    case Op::Move:
      return isConstant(instruction.b()) ? chooseMove<From::Constant>(draft.stretch)
                                         : chooseMove<From::Register>(draft.stretch);
    case Op::Assign:
      return isConstant(instruction.b()) ? assign<From::Constant> : assign<From::Register>;
    case Op::LoadContext:
      return kContextLoads[instruction.b()];
    case Op::LoadArgument:
      return chooseLoadArguments(draft.stretch);
    case Op::Format:
      return format;
    case Op::Return:
      return isConstant(instruction.a()) ? returnValue<From::Constant>
                                         : returnValue<From::Register>;
    default:
      return chooseArithmetic(draft);
  }
}

}  // namespace fxdb::detail
