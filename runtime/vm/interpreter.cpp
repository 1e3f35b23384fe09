#include "runtime/vm/interpreter.h"

#include "runtime/format/names.h"
#include "runtime/vm/calls.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/machine_numbers.h"
#include "runtime/vm/members.h"
#include "runtime/vm/operators.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

template <Op Operation>
bool applyToIntegers(std::int64_t left, std::int64_t right, Value& result) {
  std::int64_t number = 0;
  bool overflowed = false;
  if constexpr (Operation == Op::Add) {
    overflowed = __builtin_add_overflow(left, right, &number);
  } else if constexpr (Operation == Op::Subtract) {
    overflowed = __builtin_sub_overflow(left, right, &number);
  } else {
    overflowed = __builtin_mul_overflow(left, right, &number);
  }
  if (!overflowed) {
    result = Value::integer(number);
  }
  return !overflowed;
}

class Interpreter {
 public:
  Interpreter(Vm& vm, const fb::Script& script)
      : vm_(vm),
        frame_(*vm.frame),
        registers_(frame_.registers),
        constants_(vm.pack.constants.data() + script.constants().first()),
        code_(vm.pack.code.data() + script.code().first()),
        next_(code_ + frame_.resumeAt) {}

  bool run(Value& result) {
    while (true) {
      const fb::Instruction& instruction = *next_++;
      frame_.current = &instruction;
      const auto op = static_cast<Op>(instruction.op());
      if (op == Op::Return || op == Op::Suspend) {
        result = input(instruction.a());
        frame_.resumeAt = op == Op::Return ? 0 : static_cast<std::uint32_t>(next_ - code_);
        return true;
      }
      if (!step(instruction)) {
        return false;
      }
    }
  }

 private:
  Value input(std::uint16_t operand) const {
    return operand >= kConstantBit ? constants_[operand - kConstantBit] : registers_[operand];
  }

  [[gnu::always_inline]] bool step(const fb::Instruction& instruction) {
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
        return store(a, frame_.context[b]);
      case Op::StoreContext:
        frame_.context[a] = registers_[b];
        return true;
      case Op::LoadGlobal:
        return store(a, vm_.globals[b]);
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
        return arithmetic<Op::Add>(input(b), input(c), registers_[a]);
      case Op::Subtract:
        return arithmetic<Op::Subtract>(input(b), input(c), registers_[a]);
      case Op::Multiply:
        return arithmetic<Op::Multiply>(input(b), input(c), registers_[a]);
      case Op::Less:
        return ordering(op, std::less(), input(b), input(c), registers_[a]);
      case Op::LessEqual:
        return ordering(op, std::less_equal(), input(b), input(c), registers_[a]);
      case Op::Greater:
        return ordering(op, std::greater(), input(b), input(c), registers_[a]);
      case Op::GreaterEqual:
        return ordering(op, std::greater_equal(), input(b), input(c), registers_[a]);
      case Op::Equal:
      case Op::NotEqual:
        return equality(op, input(b), input(c), registers_[a]);
      case Op::Divide:
      case Op::Remainder:
      case Op::Power:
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
        return jump(instruction);
      case Op::JumpUnless:
        return branch(instruction, false, requireCondition);
      case Op::JumpIfFalse:
        return branch(instruction, false, requireLogical);
      case Op::JumpIfTrue:
        return branch(instruction, true, requireLogical);
      case Op::LoopBegin:
        return beginLoop(registers_ + a);
      case Op::LoopNext:
        return fetchElement(registers_ + a) || jump(instruction);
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
    const fb::Instruction* farthest = code_ + jumpTarget(instruction.b(), instruction.c());
    if (skipped < 0) {
      return vm_.fail(concat("a jump to the address ", std::to_string(skipped)));
    }
    next_ += std::clamp<std::int64_t>(farthest - next_, 0, skipped);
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

  template <Op Operation>
  bool arithmetic(Value left, Value right, Value& result) {
    return (left.isInteger() && right.isInteger() &&
            applyToIntegers<Operation>(payloadOf(left), payloadOf(right), result)) ||
           applyBinary(vm_, Operation, left, right, result);
  }

  template <typename Compare>
  bool ordering(Op op, Compare compare, Value left, Value right, Value& result) {
    if (!left.isNumber() || metaOf(left) != metaOf(right)) {
      return applyBinary(vm_, op, left, right, result);
    }
    result = Value::boolean(compare(payloadOf(left), payloadOf(right)));
    return true;
  }

  bool equality(Op op, Value left, Value right, Value& result) {
    const bool payloadsDecide = metaOf(left) == metaOf(right) && !isOnHeap(left) &&
                                left.kind() != ValueKind::List && left.kind() != ValueKind::State;
    if (!payloadsDecide) {
      return applyBinary(vm_, op, left, right, result);
    }
    result = Value::boolean((payloadOf(left) == payloadOf(right)) == (op == Op::Equal));
    return true;
  }

  /// Code that only runs forward was paid for on entry, so only a jump back costs steps.
  bool jump(const fb::Instruction& instruction) {
    const fb::Instruction* from = next_;
    next_ = code_ + jumpTarget(instruction.b(), instruction.c());
    return next_ >= from || vm_.spend(from - next_);
  }

  bool branch(const fb::Instruction& instruction, bool jumpsIf, bool (*require)(Vm&, Value)) {
    const Value value = input(instruction.a());
    if (!value.isBoolean() && !require(vm_, value)) {
      return false;
    }
    return isTruthy(vm_, value) != jumpsIf || jump(instruction);
  }

  bool beginLoop(Value* loop) {
    loop[1] = Value::integer(0);
    return loop[0].kind() == ValueKind::List ||
           vm_.fail(concat("foreach needs a list, not ", describeType(vm_, loop[0])));
  }

  bool fetchElement(Value* loop) {
    const auto items =
        loop[0].kind() == ValueKind::List ? vm_.cells(loop[0]) : std::span<const Value>();
    const auto position = static_cast<std::size_t>(payloadOf(loop[1]));
    if (position >= items.size()) {
      return false;
    }
    loop[1] = Value::integer(payloadOf(loop[1]) + 1);
    loop[2] = items[position];
    return true;
  }

  Vm& vm_;
  Frame& frame_;
  Value* registers_;
  const Value* constants_;
  const fb::Instruction* code_;
  const fb::Instruction* next_;
};

}  // namespace

bool execute(Vm& vm, const fb::Script& script, Value& result) {
  return vm.spend(script.code().count() - vm.frame->resumeAt) &&
         Interpreter(vm, script).run(result);
}

}  // namespace fxdb::detail
