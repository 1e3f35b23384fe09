#include <functional>

#include "runtime/platform/compiler.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/handlers.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {
namespace {

/// Whether the jump at that place in the stretch goes forward, and stays within it.
bool isNear(const Draft& draft, std::size_t place) {
  const std::int32_t distance = (&draft.step)[place].distance;
  return distance > 0 && place + distance <= draft.stretch.size();
}

bool isBranch(Op op) {
  return op == Op::JumpUnless || op == Op::JumpIfFalse || op == Op::JumpIfTrue;
}

/// What becomes of the Boolean that a test gives. A branch on it can be taken in the same step.
enum class Then : std::uint8_t { GoOn, JumpIfFalse, JumpIfTrue };

Then sequelOf(const Draft& draft) {
  if (draft.stretch.size() < 2 || !isBranch(opOf(draft.stretch[1])) ||
      draft.stretch[1].a() != draft.instruction().a() || !isNear(draft, 1)) {
    return Then::GoOn;
  }
  return opOf(draft.stretch[1]) == Op::JumpIfTrue ? Then::JumpIfTrue : Then::JumpIfFalse;
}

template <Then Sequel>
FXDB_ALWAYS_INLINE inline Step* conclude(bool truth, Step* step, Value* registers, Vm& vm) {
  registerAt(registers, step->a) = Value::boolean(truth);
  if constexpr (Sequel == Then::GoOn) {
    return proceed(step + 1, registers, vm);
  }
  if (truth == (Sequel == Then::JumpIfTrue)) {
    return proceed(step + 1 + step[1].distance, registers, vm);
  }
  return proceed(step + 2, registers, vm);
}

template <typename Compare>
struct Ordering {
  static bool canDecide(Value left, Value right) {
    return metaOf(left) == metaOf(right) && left.isNumber();
  }
  static bool decide(Value left, Value right) {
    return Compare()(payloadOf(left), payloadOf(right));
  }
};

template <bool Equal>
struct EqualityTest {
  static bool canDecide(Value left, Value right) {
    return metaOf(left) == metaOf(right) && isToldByItsBits(left);
  }
  static bool decide(Value left, Value right) {
    return (payloadOf(left) == payloadOf(right)) == Equal;
  }
};

template <typename Test, Then Sequel>
struct Comparison {
  template <From Left, From Right>
  static Step* run(Step* step, Value* registers, Vm& vm) {
    const Value left = copyOf(inputAt<Left>(*step, registers, step->b));
    const Value right = copyOf(inputAt<Right>(*step, registers, step->c));
    if (!Test::canDecide(left, right)) [[unlikely]] {
      return interpret(step, registers, vm);
    }
    return conclude<Sequel>(Test::decide(left, right), step, registers, vm);
  }
};

template <typename Test>
Handler chooseComparison(const Draft& draft) {
  switch (sequelOf(draft)) {
    case Then::JumpIfFalse:
      return forTwoInputs<Comparison<Test, Then::JumpIfFalse>>(draft.instruction());
    case Then::JumpIfTrue:
      return forTwoInputs<Comparison<Test, Then::JumpIfTrue>>(draft.instruction());
    default:
      return forTwoInputs<Comparison<Test, Then::GoOn>>(draft.instruction());
  }
}

using Predicate = bool (*)(const Vm&, Value);

bool isDefined(const Vm& /*vm*/, Value value) { return !value.isUndefined(); }
bool isUndefined(const Vm& /*vm*/, Value value) { return value.isUndefined(); }
bool isFalsy(const Vm& vm, Value value) { return !isTruthy(vm, value); }

template <Predicate Holds, Then Sequel>
Step* test(Step* step, Value* registers, Vm& vm) {
  return conclude<Sequel>(Holds(vm, registerAt(registers, step->b)), step, registers, vm);
}

template <Predicate Holds>
Handler chooseTest(const Draft& draft) {
  constexpr std::array<Handler, 3> kBySequel = {
      test<Holds, Then::GoOn>, test<Holds, Then::JumpIfFalse>, test<Holds, Then::JumpIfTrue>};
  return isConstant(draft.instruction().b()) ? nullptr
                                             : kBySequel[static_cast<std::size_t>(sequelOf(draft))];
}

Handler chooseProperty(const Draft& draft) {
  switch (static_cast<Property>(draft.instruction().c())) {
    case Property::IsDefined:
      return chooseTest<isDefined>(draft);
    case Property::IsUndefined:
      return chooseTest<isUndefined>(draft);
    default:
      return nullptr;
  }
}

Step* logical(Step* step, Value* registers, Vm& vm) {
  const Value value = copyOf(registerAt(registers, step->b));
  if (!value.isBoolean()) {
    return interpret(step, registers, vm);
  }
  registerAt(registers, step->a) = value;
  return proceed(step + 1, registers, vm);
}

template <bool Near>
FXDB_ALWAYS_INLINE inline Step* jumpForward(Step* step, Value* registers, Vm& vm) {
  return Near ? proceed(step + step->distance, registers, vm) : step + step->distance;
}

template <bool Near>
Step* jump(Step* step, Value* registers, Vm& vm) {
  return jumpForward<Near>(step, registers, vm);
}

Step* jumpBack(Step* step, Value* registers, Vm& vm) {
  const std::int64_t cost = 1 - std::int64_t{step->distance};
  if (vm.stepsLeft < cost) [[unlikely]] {
    return interpret(step, registers, vm);
  }
  vm.stepsLeft -= cost;
  return step + step->distance;
}

template <bool JumpsIf, bool Near>
Step* branch(Step* step, Value* registers, Vm& vm) {
  const Value& value = registerAt(registers, step->a);
  if (!value.isBoolean()) [[unlikely]] {
    return interpret(step, registers, vm);
  }
  if ((payloadOf(value) != 0) == JumpsIf) {
    return jumpForward<Near>(step, registers, vm);
  }
  return proceed(step + 1, registers, vm);
}

template <bool JumpsIf>
Handler chooseBranch(const Draft& draft) {
  if (isConstant(draft.instruction().a()) || draft.step.distance <= 0) {
    return nullptr;
  }
  return isNear(draft, 0) ? branch<JumpsIf, true> : branch<JumpsIf, false>;
}

Handler chooseJump(const Draft& draft) {
  if (draft.step.distance <= 0) {
    return jumpBack;
  }
  return isNear(draft, 0) ? jump<true> : jump<false>;
}

/// With the move of the element into the loop's variable.
Step* loopNext(Step* step, Value* registers, Vm& vm) {
  if (!fetchElement(vm, &registerAt(registers, step->a))) [[unlikely]] {
    return step + step->distance;
  }
  copyInput<From::Register>(step[1], registers);
  return proceed(step + 2, registers, vm);
}

Handler chooseLoopNext(const Draft& draft) {
  const bool fits = draft.step.distance > 0 && draft.stretch.size() > 1 &&
                    opOf(draft.stretch[1]) == Op::Move && !isConstant(draft.stretch[1].b());
  return fits ? loopNext : nullptr;
}

}  // namespace

Handler chooseFlowHandler(const Draft& draft) {
  switch (opOf(draft.instruction())) {
    case Op::Less:
      return chooseComparison<Ordering<std::less<>>>(draft);
    case Op::LessEqual:
      return chooseComparison<Ordering<std::less_equal<>>>(draft);
    case Op::Greater:
      return chooseComparison<Ordering<std::greater<>>>(draft);
    case Op::GreaterEqual:
      return chooseComparison<Ordering<std::greater_equal<>>>(draft);
    case Op::Equal:
      return chooseComparison<EqualityTest<true>>(draft);
    case Op::NotEqual:
      return chooseComparison<EqualityTest<false>>(draft);
    case Op::Not:
      return chooseTest<isFalsy>(draft);
    case Op::GetProperty:
      return chooseProperty(draft);
    case Op::Logical:
      return isConstant(draft.instruction().b()) ? nullptr : logical;
    case Op::Jump:
      return chooseJump(draft);
    case Op::JumpUnless:
    case Op::JumpIfFalse:
      return chooseBranch<false>(draft);
    case Op::JumpIfTrue:
      return chooseBranch<true>(draft);
    case Op::LoopNext:
      return chooseLoopNext(draft);
    default:
      return nullptr;
  }
}

}  // namespace fxdb::detail
