#include "runtime/vm/equality.h"

#include <algorithm>
#include <utility>

#include "runtime/vm/conversions.h"

namespace fxdb::detail {
namespace {

Equality equalIf(bool equal) { return equal ? Equality::Equal : Equality::Unequal; }

/// One incomparable pair makes the whole incomparable, even after an unequal pair.
Equality combine(Equality first, Equality second) {
  if (first == Equality::Incomparable || second == Equality::Incomparable) {
    return Equality::Incomparable;
  }
  return equalIf(first == Equality::Equal && second == Equality::Equal);
}

Equality compareCells(Vm& vm, std::span<const Value> left, std::span<const Value> right) {
  if (left.size() != right.size() || !vm.spend(std::ssize(left))) {
    return Equality::Unequal;
  }
  Equality result = Equality::Equal;
  for (std::size_t index = 0; index < left.size(); ++index) {
    result = combine(result, compareForEquality(vm, left[index], right[index]));
  }
  return result;
}

Equality compareObjects(Vm& vm, std::span<const Value> left, std::span<const Value> right) {
  if (left.size() != right.size()) {
    return Equality::Unequal;
  }
  Equality result = Equality::Equal;
  for (std::size_t key = 0; key < left.size() && vm.spend(1); key += 2) {
    const std::size_t other = findKey(vm, right, left[key]);
    result = combine(result, other == right.size()
                                 ? Equality::Unequal
                                 : compareForEquality(vm, left[key + 1], right[other]));
  }
  return result;
}

Equality compareAlike(Vm& vm, Value left, Value right) {
  switch (left.kind()) {
    case ValueKind::String:
      vm.stepsLeft -= isOnHeap(left) ? vm.heap.weight(left) : 0;
      return equalIf(areSameString(vm, left, right));
    case ValueKind::List:
    case ValueKind::Record:
      return compareCells(vm, vm.cells(left), vm.cells(right));
    case ValueKind::Object:
      return compareObjects(vm, vm.cells(left), vm.cells(right));
    case ValueKind::State:
      return Equality::Incomparable;
    default:
      return equalIf(sameBits(left, right));
  }
}

TypeId familyOf(const Vm& vm, Value value) {
  const TypeId type = typeOf(value);
  return type < kFirstNamedType ? type : vm.pack.type(type).family();
}

Equality compareWithString(const Vm& vm, Value string, Value other) {
  if (other.kind() == ValueKind::Enumerator) {
    return equalIf(sameBits(findEnumerator(vm, string, typeOf(other)).value_or(Value{}), other));
  }
  if (other.kind() == ValueKind::Effect) {
    return equalIf(areSameString(vm, string, symbolValue(idOfEffect(vm.pack, other))));
  }
  return familyOf(vm, other) == kEffectType ? Equality::Unequal : Equality::Incomparable;
}

}  // namespace

Equality compareForEquality(Vm& vm, Value left, Value right) {
  if (typeOf(left) == typeOf(right)) {
    return compareAlike(vm, left, right);
  }
  if (left.kind() > right.kind()) {
    std::swap(left, right);
  }
  if (right.kind() == ValueKind::Handle && vm.valueRules != nullptr) {
    if (const std::optional<bool> equal = vm.valueRules->areEqual(right, left)) {
      return equalIf(*equal);
    }
  }
  if (left.kind() == ValueKind::Handle && right.kind() == ValueKind::Handle &&
      vm.linkage.natives.areSameObject(left, right)) {
    return Equality::Equal;
  }
  if (left.isUndefined() || familyOf(vm, left) == familyOf(vm, right)) {
    return Equality::Unequal;
  }
  if (left.isBoolean() && vm.isOutcome(right)) {
    return equalIf(sameBits(right, left.asBoolean() ? vm.trueOutcome : vm.falseOutcome));
  }
  return left.kind() == ValueKind::String ? compareWithString(vm, left, right)
                                          : Equality::Incomparable;
}

bool listContains(Vm& vm, Value list, Value value) {
  const std::span<const Value> items = vm.cells(list);
  return vm.spend(std::ssize(items)) && std::ranges::any_of(items, [&](Value item) {
           return compareForEquality(vm, item, value) == Equality::Equal;
         });
}

std::size_t findKey(Vm& vm, std::span<const Value> cells, Value key) {
  vm.stepsLeft -= std::ssize(cells) * vm.heap.weight(key);
  for (std::size_t index = 0; index < cells.size(); index += 2) {
    if (areSameString(vm, cells[index], key)) {
      return index + 1;
    }
  }
  return cells.size();
}

}  // namespace fxdb::detail
