#include "runtime/vm/conversions.h"

#include "runtime/format/names.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

template <typename AllowsType>
std::optional<Value> findSpelling(const Vm& vm, Value string, AllowsType allowsType) {
  if (isSymbol(string)) {
    for (const fb::Spelling& spelling : vm.pack.spellingsOf(lowHalf(string))) {
      if (allowsType(spelling.type())) {
        return enumeratorValue(spelling.type(), spelling.value());
      }
    }
    return std::nullopt;
  }
  for (const fb::Spelling& spelling : vm.pack.spellings) {
    if (allowsType(spelling.type()) &&
        equalsIgnoringCase(vm.pack.text(spelling.text()), vm.text(string))) {
      return enumeratorValue(spelling.type(), spelling.value());
    }
  }
  return std::nullopt;
}

bool convertElements(Vm& vm, const fb::Shape& shape, Value& list) {
  const std::span<const Value> items = vm.cells(list);
  std::vector<Value> changed;
  vm.stepsLeft -= vm.heap.weight(list);
  for (std::size_t index = 0; index < items.size(); ++index) {
    Value item = items[index];
    if (!convert(vm, shape, item)) {
      return false;
    }
    if (!sameBits(item, items[index])) {
      if (changed.empty()) {
        changed.assign(items.begin(), items.end());
      }
      changed[index] = item;
    }
  }
  if (!changed.empty()) {
    list = vm.makeList(changed);
  }
  return !list.isUndefined();
}

bool refine(Vm& vm, const fb::Shape& shape, Value& value) {
  if (value.isNumber() && shape.integer()) {
    const std::int64_t whole = value.asInteger();
    if (whole < shape.min() || whole > shape.max()) {
      return false;
    }
    value = Value::integer(whole);
  } else if (value.kind() == ValueKind::String && shape.id()) {
    value = normaliseId(vm, value);
    return !value.isUndefined();
  } else if (value.kind() == ValueKind::List && shape.element() != kNone) {
    return convertElements(vm, vm.pack.shapes[shape.element()], value);
  }
  return true;
}

bool replaceWith(std::optional<Value> converted, Value& value) {
  value = converted.value_or(value);
  return converted.has_value();
}

bool isSameFamily(const PackData& pack, TypeId left, TypeId right) {
  return left >= kFirstNamedType && right >= kFirstNamedType &&
         pack.type(left).family() == pack.type(right).family();
}

}  // namespace

std::optional<Value> findEnumerator(const Vm& vm, Value string, TypeId type) {
  return findSpelling(vm, string, [type](TypeId candidate) { return candidate == type; });
}

Value normaliseId(Vm& vm, Value string) {
  if (isSymbol(string) && vm.pack.isIdSymbol(lowHalf(string))) {
    return string;
  }
  vm.stepsLeft -= vm.heap.weight(string);
  const std::string id = toId(vm.text(string));
  const Symbol symbol = vm.pack.findSymbol(id);
  return symbol == kNone ? vm.makeString(id) : symbolValue(symbol);
}

bool convertSlowly(Vm& vm, const fb::Shape& shape, Value& value) {
  if (allows(shape, typeOf(value))) {
    return refine(vm, shape, value);
  }
  if (value.kind() == ValueKind::String) {
    return replaceWith(findSpelling(vm, value, [&](TypeId type) { return allows(shape, type); }),
                       value);
  }
  if ((value.isUndefined() || vm.isOutcome(value)) && allows(shape, kBooleanType)) {
    return replaceWith(Value::boolean(isTruthy(vm, value)), value);
  }
  const TypeId outcome = typeOf(vm.trueOutcome);
  if (value.isBoolean() && outcome != kUndefinedType && allows(shape, outcome)) {
    return replaceWith(value.asBoolean() ? vm.trueOutcome : vm.falseOutcome, value);
  }
  return false;
}

bool convertForAssignment(Vm& vm, Value current, Value& value) {
  const TypeId type = typeOf(current);
  if (type == kUndefinedType || type == typeOf(value) || vm.isOutcome(current) ||
      isSameFamily(vm.pack, type, typeOf(value))) {
    return true;
  }
  if (current.isBoolean() && (value.isUndefined() || vm.isOutcome(value))) {
    return replaceWith(Value::boolean(isTruthy(vm, value)), value);
  }
  if (current.kind() == ValueKind::Enumerator && value.kind() == ValueKind::String &&
      replaceWith(findEnumerator(vm, value, type), value)) {
    return true;
  }
  if (vm.valueRules != nullptr && vm.valueRules->convertTo(current, value)) {
    return true;
  }
  return vm.fail(concat("cannot assign ", describeBriefly(vm, value), " to something that holds ",
                        describeType(vm, current)),
                 ErrorCode::WrongType);
}

bool failConversion(Vm& vm, std::string_view subject, const fb::Shape& shape, Value value) {
  return vm.fail(concat(subject, " must be ", vm.pack.text(shape.text()), ", not ",
                        describeBriefly(vm, value)),
                 value.isNumber() && allows(shape, kNumberType) ? ErrorCode::OutOfRange
                                                                : ErrorCode::WrongType);
}

}  // namespace fxdb::detail
