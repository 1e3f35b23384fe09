#pragma once

#include <optional>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// The truth that `!` and `is_true` see, which every value has.
inline bool isTruthy(const Vm& vm, Value value) {
  if (value.isBoolean() || value.isNumber()) {
    return payloadOf(value) != 0;
  }
  return vm.isOutcome(value) ? sameBits(value, vm.trueOutcome) : !value.isUndefined();
}

/// The value of an enumeration that a string spells, in any case.
std::optional<Value> findEnumerator(const Vm& vm, Value string, TypeId type);

/// The same string if it is an id already, and one of the pack's strings if possible.
Value normaliseId(Vm& vm, Value string);

/// Makes a value fit a declared type. It does not call `fail`: the caller knows what to say.
bool convertSlowly(Vm& vm, const fb::Shape& shape, Value& value);

/// Whether a value of an allowed type is known at a glance to need no change.
inline bool isInFinalForm(const Vm& vm, const fb::Shape& shape, Value value) {
  if (value.isInteger()) {
    return !shape.integer() || (payloadOf(value) >= shape.min() && payloadOf(value) <= shape.max());
  }
  if (value.isNumber()) {
    return !shape.integer();
  }
  if (value.kind() == ValueKind::String) {
    return !shape.id() || (isSymbol(value) && vm.pack.isIdSymbol(lowHalf(value)));
  }
  return value.kind() != ValueKind::List || shape.element() == kNone;
}

inline bool fitsAsItIs(const Vm& vm, const fb::Shape& shape, Value value) {
  return allows(shape, typeOf(value)) && isInFinalForm(vm, shape, value);
}

inline bool convert(Vm& vm, const fb::Shape& shape, Value& value) {
  return fitsAsItIs(vm, shape, value) || convertSlowly(vm, shape, value);
}

/// Converts `value` to the type of what it is about to replace.
bool convertForAssignment(Vm& vm, Value current, Value& value);

/// Fails with "`subject` must be SHAPE, not VALUE".
bool failConversion(Vm& vm, std::string_view subject, const fb::Shape& shape, Value value);

}  // namespace fxdb::detail
