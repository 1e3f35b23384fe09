#include "runtime/vm/host_values.h"

#include <algorithm>

#include "runtime/format/names.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

bool hasForm(const PackData& pack, TypeId type, fb::Form form) {
  return type >= kFirstNamedType && type < pack.typeCount() && pack.type(type).form() == form;
}

/// A value that a binding was given has no stamp, so its range is all that can be checked.
bool isWithinPack(const PackData& pack, Value value) {
  switch (value.kind()) {
    case ValueKind::String:
      return lowHalf(value) < pack.symbolCount();
    case ValueKind::List:
      return std::uint64_t{lowHalf(value)} + highHalf(value) <= pack.constants.size();
    case ValueKind::Effect:
      return ownerEntry(lowHalf(value)) < pack.entries.size() &&
             highHalf(value) < pack.effects.size();
    case ValueKind::Enumerator:
      return hasForm(pack, typeOf(value), fb::Form::Enumeration) &&
             lowHalf(value) < pack.type(typeOf(value)).values()->size();
    case ValueKind::Handle:
      // Not its form: the mock host marks unknown values with handles of no named type.
      return typeOf(value) < pack.typeCount();
    default:
      return true;
  }
}

bool isWhollyLive(const Heap& heap, Value value) {
  if (!heap.isLive(value)) {
    return !isOnHeap(value);
  }
  return !heap.hasTurnedOver() || value.kind() == ValueKind::String ||
         std::ranges::all_of(heap.cells(value),
                             [&](Value cell) { return isWhollyLive(heap, cell); });
}

}  // namespace

bool isForeignValue(const Vm& vm, Value value) {
  if (value.isNumber()) {
    return false;
  }
  if (isOnHeap(value)) {
    return !vm.heap.hasMade(value);
  }
  if (value.kind() == ValueKind::State) {
    return vm.valueRules == nullptr && !vm.states->exists(value) && !vm.states->mayHaveMade(value);
  }
  const std::int64_t stamp = metaOf(value) & kStampBits;
  return stamp == 0 ? !isWithinPack(vm.pack, value) : stamp != vm.packStamp;
}

bool admit(Vm& vm, Value& value) {
  if (value.isUndefined() && payloadOf(value) != 0) {
    return vm.refuse("the value is the result of a call that failed",
                     static_cast<ErrorCode>(payloadOf(value)));
  }
  if (isForeignValue(vm, value)) {
    return vm.refuse("the value comes from another Machine", ErrorCode::Foreign);
  }
  if (isOnHeap(value)) {
    return isWhollyLive(vm.heap, value) ||
           vm.refuse("the value was built for an earlier event, and is gone", ErrorCode::Expired);
  }
  value = value.isNumber() ? value : withoutStamp(value);
  return true;
}

bool admitAs(Vm& vm, std::string_view name, const fb::Shape& shape, Value& value) {
  if (!admit(vm, value)) {
    return false;
  }
  if (value.isUndefined() || convert(vm, shape, value)) {
    return true;
  }
  const bool isOutOfRange = value.isNumber() && allows(shape, kNumberType);
  return vm.refuse(concat("'", name, "' must be ", vm.pack.text(shape.text()), ", not ",
                          describeBriefly(vm, value)),
                   isOutOfRange ? ErrorCode::OutOfRange : ErrorCode::WrongType);
}

Value admitToScript(Vm& vm, Value value) {
  if (!mayBeStamped(value) || admit(vm, value)) {
    return value;
  }
  vm.fail(vm.lastFailure.message, vm.lastFailure.code);
  return {};
}

void reportRefusal(Vm& vm) {
  const ScriptError error{.message = vm.lastFailure.message, .code = vm.lastFailure.code};
  vm.lastError = error;
  if (vm.linkage.onError) {
    vm.linkage.onError(error);
  }
}

}  // namespace fxdb::detail
