// What each instruction does, for any values. The handlers of steps take shorter ways to the same.

#include <algorithm>

#include "runtime/format/names.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/calls.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/globals.h"
#include "runtime/vm/host_values.h"
#include "runtime/vm/machine_numbers.h"
#include "runtime/vm/members.h"
#include "runtime/vm/operators.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

class Interpreter {
 public:
  Interpreter(Vm& vm, Step* step, Value* registers)
      : vm_(vm), frame_(*vm.frame), registers_(registers), step_(step), next_(step + 1) {}

  Step* run() {
    frame_.current = step_;
    const fb::Instruction& instruction = vm_.pack.code[step_->instruction];
    const auto op = static_cast<Op>(instruction.op());
    if (op == Op::Return || op == Op::Suspend) {
      frame_.result = &locateInput(instruction.a());
      return nullptr;
    }
    return execute(instruction) ? next_ : nullptr;
  }

 private:
  const Value& locateInput(std::uint16_t operand) const {
    if (operand < kConstantBit) {
      return registers_[operand];
    }
    return vm_.pack.constants[frame_.script->constants().first() + operand - kConstantBit];
  }
  Value input(std::uint16_t operand) const { return copyOf(locateInput(operand)); }

  FXDB_ALWAYS_INLINE bool execute(const fb::Instruction& instruction) {
    const auto op = static_cast<Op>(instruction.op());
    const std::uint16_t a = instruction.a();
    const std::uint16_t b = instruction.b();
    const std::uint16_t c = instruction.c();
    switch (op) {
      case Op::Move:
        return store(a, input(b));
      case Op::Assign:
        return assign(registers_[a], input(b));
      case Op::LoadContext:
        return store(a, admitToScript(vm_, frame_.context(static_cast<ContextSlot>(b)))) &&
               !frame_.error;
      case Op::StoreContext:
        frame_.reassign(static_cast<ContextSlot>(a), registers_[b]);
        return true;
      case Op::LoadGlobal:
        return store(a, readGlobal(vm_, b)) && !frame_.error;
      case Op::LoadArgument:
        return b >= frame_.arguments.size() || frame_.arguments[b].isUndefined() ||
               store(a, frame_.arguments[b]);
      case Op::GetMember:
        return getMember(vm_, input(b), c, registers_[a]);
      case Op::SetMember:
        return setMember(vm_, registers_[a], b, input(c));
      case Op::WriteBack:
        return writeBack(registers_[a], b, registers_[c]);
      case Op::GetProperty:
        return getProperty(vm_, input(b), static_cast<Property>(c), registers_[a]);
      case Op::Add:
      case Op::Subtract:
      case Op::Multiply:
      case Op::Divide:
      case Op::Remainder:
      case Op::Power:
      case Op::Less:
      case Op::LessEqual:
      case Op::Greater:
      case Op::GreaterEqual:
      case Op::Equal:
      case Op::NotEqual:
      case Op::Has:
      case Op::HasAny:
        return applyBinary(vm_, op, input(b), input(c), registers_[a]);
      case Op::Not:
        return store(a, Value::boolean(!isTruthy(vm_, input(b))));
      case Op::Plus:
        return applyPlus(vm_, input(b), registers_[a]);
      case Op::Logical:
        return toLogical(vm_, input(b), registers_[a]);
      case Op::OrElse:
        return applyOrElse(vm_, input(b), registers_[a]);
      case Op::List:
        return store(a, vm_.makeList({registers_ + b, c})) && !frame_.error;
      case Op::Format:
        return formatString(vm_, {registers_ + b, c}, registers_[a]);
      case Op::Call:
        return callFunction(vm_, vm_.pack.callSites[c], registers_ + b, registers_[a]);
      case Op::Jump:
        return jump();
      case Op::JumpUnless:
        return branch(instruction, false, requireCondition);
      case Op::JumpIfFalse:
        return branch(instruction, false, requireLogical);
      case Op::JumpIfTrue:
        return branch(instruction, true, requireLogical);
      case Op::LoopBegin:
        return beginLoop(registers_ + a);
      case Op::LoopNext:
        return fetchElement(vm_, registers_ + a) || jump();
      case Op::ToFloat:
        return store(a, Value::floating(toMachineFloat(input(b))));
      case Op::ToInteger:
        return store(a, Value::integer(toMachineInteger(input(b))));
      case Op::JumpIndexed:
        return jumpIndexed(instruction);
      default:
        return op <= Op::FloatEqual ? store(a, applyToFloats(op, input(b), input(c)))
                                    : wrapping(op, input(b), input(c), registers_[a]);
    }
  }

  bool wrapping(Op op, Value left, Value right, Value& result) {
    const char* problem = applyWrapping(op, payloadOf(left), payloadOf(right), result);
    return problem == nullptr || vm_.fail(problem);
  }

  bool jumpIndexed(const fb::Instruction& instruction) {
    const std::int64_t skipped = payloadOf(input(instruction.a()));
    if (skipped < 0) {
      return vm_.fail(concat("a jump to the address ", std::to_string(skipped)));
    }
    next_ += std::clamp<std::int64_t>(step_->distance - 1, 0, skipped);
    return true;
  }

  bool store(std::uint16_t target, Value value) {
    registers_[target] = value;
    return true;
  }

  bool assign(Value& variable, Value value) {
    if (!convertForAssignment(vm_, variable, value)) {
      return false;
    }
    variable = value;
    return true;
  }

  bool writeBack(Value& owner, std::size_t member, Value value) {
    const bool isCopy = value.kind() == ValueKind::Object || value.kind() == ValueKind::Record;
    return !isCopy || setMember(vm_, owner, member, value);
  }

  /// Code that only runs forward was paid for on entry, so only a jump back costs steps.
  bool jump() {
    next_ = step_ + step_->distance;
    return step_->distance > 0 || vm_.spend(1 - std::int64_t{step_->distance});
  }

  bool branch(const fb::Instruction& instruction, bool jumpsIf, bool (*require)(Vm&, Value)) {
    const Value value = input(instruction.a());
    if (!value.isBoolean() && !require(vm_, value)) {
      return false;
    }
    return isTruthy(vm_, value) != jumpsIf || jump();
  }

  bool beginLoop(Value* loop) {
    loop[1] = Value::integer(0);
    return loop[0].kind() == ValueKind::List ||
           vm_.fail(concat("foreach needs a list, not ", describeType(vm_, loop[0])));
  }

  Vm& vm_;
  Frame& frame_;
  Value* registers_;
  Step* step_;
  Step* next_;
};

}  // namespace

Step* interpret(Step* step, Value* registers, Vm& vm) {
  return Interpreter(vm, step, registers).run();
}

}  // namespace fxdb::detail
