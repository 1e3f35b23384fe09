#include "runtime/vm/operators.h"

#include <algorithm>

#include "runtime/format/names.h"
#include "runtime/vm/arithmetic.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/equality.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

/// A root takes up to 64 trial powers.
constexpr std::int64_t kStepsForRoot = 2000;
constexpr std::int64_t kStepsForPower = 20;

bool failOperands(Vm& vm, std::string_view verb, Value left, Value right) {
  return vm.fail(
      concat("cannot ", verb, " ", describeType(vm, left), " and ", describeType(vm, right)));
}

bool applyArithmetic(Vm& vm, Op op, Value left, Value right, Value& result) {
  if (!left.isNumber() || !right.isNumber()) {
    const std::string_view name = infoOf(op).name;
    return failOperands(vm, op >= Op::Remainder ? concat("take the ", name, " of") : name, left,
                        right);
  }
  if (op == Op::Power && !vm.spend(right.isInteger() ? kStepsForPower : kStepsForRoot)) {
    return false;
  }
  const ArithmeticError error = calculate(op, left, right, result);
  return error == ArithmeticError::None || vm.fail(std::string(describe(error)));
}

bool applyOrdering(Vm& vm, Op op, Value left, Value right, Value& result) {
  if (!left.isNumber() || !right.isNumber()) {
    return failOperands(vm, "order", left, right);
  }
  const std::strong_ordering order = compareNumbers(left, right);
  const bool holdsIfEqual = op == Op::LessEqual || op == Op::GreaterEqual;
  const bool holdsIfLess = op == Op::Less || op == Op::LessEqual;
  result = Value::boolean(std::is_eq(order) ? holdsIfEqual : std::is_lt(order) == holdsIfLess);
  return true;
}

bool applyEquality(Vm& vm, Op op, Value left, Value right, Value& result) {
  const Equality equality = compareForEquality(vm, left, right);
  if (equality == Equality::Incomparable) {
    return failOperands(vm, "compare", left, right);
  }
  result = Value::boolean((equality == Equality::Equal) == (op == Op::Equal));
  return vm.spend(0);
}

bool applyMembership(Vm& vm, Op op, Value left, Value right, Value& result) {
  if (left.kind() != ValueKind::List) {
    return vm.fail(concat("'", op == Op::Has ? "has" : "hasany", "' needs a list on its left, not ",
                          describeType(vm, left)));
  }
  if (op == Op::HasAny && right.kind() != ValueKind::List) {
    return vm.fail(concat("'hasany' needs a list on its right, not ", describeType(vm, right)));
  }
  const std::span<const Value> wanted = op == Op::Has ? std::span(&right, 1) : vm.cells(right);
  const auto isInList = [&](Value value) { return listContains(vm, left, value); };
  result = Value::boolean(std::ranges::any_of(wanted, isInList));
  return vm.spend(std::ssize(wanted));
}

}  // namespace

bool applyBinary(Vm& vm, Op op, Value left, Value right, Value& result) {
  if (op <= Op::Power) {
    return applyArithmetic(vm, op, left, right, result);
  }
  if (op <= Op::GreaterEqual) {
    return applyOrdering(vm, op, left, right, result);
  }
  return op <= Op::NotEqual ? applyEquality(vm, op, left, right, result)
                            : applyMembership(vm, op, left, right, result);
}

bool applyPlus(Vm& vm, Value operand, Value& result) {
  if (!operand.isNumber()) {
    return vm.fail(concat("'+' needs a number, not ", describeType(vm, operand)));
  }
  result = operand;
  return true;
}

bool requireCondition(Vm& vm, Value value) {
  return value.isBoolean() || value.isUndefined() || vm.isOutcome(value) ||
         vm.fail(concat("a condition must be a bool, not ", describeType(vm, value)));
}

bool requireLogical(Vm& vm, Value value) { return value.isNumber() || requireCondition(vm, value); }

bool toLogical(Vm& vm, Value value, Value& result) {
  result = vm.isOutcome(value) ? value : Value::boolean(isTruthy(vm, value));
  return requireLogical(vm, value);
}

bool applyOrElse(Vm& vm, Value right, Value& left) {
  const bool failureStands =
      sameBits(left, vm.falseOutcome) && vm.isOutcome(right) && !isTruthy(vm, right);
  return failureStands || toLogical(vm, right, left);
}

}  // namespace fxdb::detail
