#include "runtime/vm/members.h"

#include <array>

#include "runtime/format/names.h"
#include "runtime/vm/calls.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/equality.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

bool requireState(Vm& vm, Value& state) {
  if (vm.valueRules != nullptr) {
    state = vm.valueRules->locateState(state);
  }
  return vm.states->exists(state) ||
         vm.fail("the effect state no longer exists",
                 vm.states->mayHaveMade(state) ? ErrorCode::Expired : ErrorCode::Foreign);
}

/// Says why a member of anything but an object or state cannot be used.
bool failAccess(Vm& vm, Value owner, std::size_t member, bool write) {
  const std::string_view name = vm.pack.text(vm.pack.members[member]);
  const Accessor* accessor = vm.linkage.findAccessor(member, typeOf(owner));
  if (accessor == nullptr) {
    return vm.fail(concat(describeType(vm, owner), " has no member '", name, "'"));
  }
  const std::string path = concat("'", vm.pack.typeName(typeOf(owner)), ".", name, "'");
  if (write ? accessor->declaration->writable() : accessor->declaration->readable()) {
    return vm.fail(concat("the host does not bind ", write ? "writing " : "", path),
                   ErrorCode::Unbound);
  }
  return vm.fail(concat(path, write ? " is read-only" : " cannot be read"));
}

Value withCell(Vm& vm, Value container, std::size_t cell, Value value) {
  const std::span<const Value> cells = vm.cells(container);
  vm.cellBuffer.assign(cells.begin(), cells.end());
  if (cell < cells.size()) {
    vm.cellBuffer[cell] = value;
  }
  return vm.checked(vm.heap.makeContainer(container.kind(), typeOf(container), vm.cellBuffer));
}

bool setDeclaredMember(Vm& vm, Value& owner, const Accessor& accessor, Value value) {
  const fb::Shape& shape = vm.pack.shapes[accessor.declaration->accepts()];
  if (!convert(vm, shape, value)) {
    return failConversion(vm, concat("'", vm.pack.text(accessor.declaration->name()), "'"), shape,
                          value);
  }
  if (owner.kind() == ValueKind::Record) {
    owner = withCell(vm, owner, accessor.cell, value);
    return !vm.hasFailed();
  }
  const std::array<Value, 2> arguments = {owner, value};
  Value ignored;
  return callHost(vm, accessor.write, MachineAccess::call(vm, arguments, {}, 0), ignored);
}

Value lengthOf(const Vm& vm, Value value) {
  switch (value.kind()) {
    case ValueKind::String:
      return Value::integer(std::ssize(vm.text(value)));
    case ValueKind::List:
      return Value::integer(std::ssize(vm.cells(value)));
    case ValueKind::Object:
      return Value::integer(std::ssize(vm.cells(value)) / 2);
    default:
      return {};
  }
}

Value toText(Vm& vm, Value value) {
  if (value.kind() == ValueKind::Enumerator) {
    return symbolValue(vm.pack.type(typeOf(value)).values()->Get(lowHalf(value)));
  }
  vm.textBuffer.clear();
  return appendFormatted(vm, value, vm.textBuffer) ? vm.makeString(vm.textBuffer) : Value{};
}

}  // namespace

bool getStoredMember(Vm& vm, Value owner, std::size_t member, Value& result) {
  const Accessor* accessor = vm.linkage.findAccessor(member, typeOf(owner));
  if (owner.kind() == ValueKind::State) {
    return readState(vm, owner, vm.pack.members[member], result);
  }
  if (owner.kind() == ValueKind::Object) {
    result = readKey(vm, owner, symbolValue(vm.pack.members[member]));
    return true;
  }
  if (owner.kind() == ValueKind::Record && accessor != nullptr &&
      accessor->declaration->readable()) {
    const std::span<const Value> cells = vm.cells(owner);
    result = accessor->cell < cells.size() ? cells[accessor->cell] : Value{};
    return true;
  }
  return failAccess(vm, owner, member, false);
}

bool setMember(Vm& vm, Value& owner, std::size_t member, Value value) {
  const Accessor* accessor = vm.linkage.findAccessor(member, typeOf(owner));
  if (accessor != nullptr && accessor->declaration->writable() &&
      (accessor->write.thunk != nullptr || owner.kind() == ValueKind::Record)) {
    return setDeclaredMember(vm, owner, *accessor, value);
  }
  const Symbol key = vm.pack.members[member];
  if (owner.kind() == ValueKind::State) {
    Value state = owner;
    return requireState(vm, state) &&
           convertForAssignment(vm, vm.states->get(state, key).value, value) &&
           writeState(vm, owner, key, value);
  }
  if (owner.kind() != ValueKind::Object) {
    return failAccess(vm, owner, member, true);
  }
  if (convertForAssignment(vm, readKey(vm, owner, symbolValue(key)), value)) {
    owner = withKey(vm, owner, symbolValue(key), value);
  }
  return !vm.hasFailed();
}

bool getProperty(Vm& vm, Value owner, Property property, Value& result) {
  switch (property) {
    case Property::IsDefined:
      result = Value::boolean(!owner.isUndefined());
      break;
    case Property::IsUndefined:
      result = Value::boolean(owner.isUndefined());
      break;
    case Property::IsBoolean:
      result = Value::boolean(owner.isBoolean());
      break;
    case Property::IsTrue:
      result = Value::boolean(isTruthy(vm, owner));
      break;
    case Property::Length:
      result = lengthOf(vm, owner);
      break;
    case Property::IsEmpty:
      result = Value::boolean(sameBits(lengthOf(vm, owner), Value::integer(0)));
      break;
    case Property::ToString:
      result = toText(vm, owner);
      return !result.isUndefined();
  }
  return true;
}

Value readKey(Vm& vm, Value object, Value key) {
  const std::span<const Value> cells = vm.cells(object);
  const std::size_t cell = findKey(vm, cells, key);
  return cell < cells.size() ? cells[cell] : Value{};
}

Value withKey(Vm& vm, Value object, Value key, Value value) {
  const std::span<const Value> cells = vm.cells(object);
  const std::size_t cell = findKey(vm, cells, key);
  if (cell < cells.size()) {
    return withCell(vm, object, cell, value);
  }
  return vm.checked(vm.heap.extend(object, cells, std::array{key, value}));
}

bool readState(Vm& vm, Value state, Symbol key, Value& result) {
  if (!requireState(vm, state)) {
    return false;
  }
  const StateStore::Stored stored = vm.states->get(state, key);
  result = vm.thaw(stored.value, stored.blob);
  return !vm.hasFailed();
}

Value removeFromState(Vm& vm, Value state, Symbol key) {
  Value old;
  if (readState(vm, state, key, old) && requireState(vm, state)) {
    vm.states->remove(state, key);
  }
  return old;
}

bool writeState(Vm& vm, Value state, Symbol key, Value value) {
  if (!requireState(vm, state)) {
    return false;
  }
  vm.cellBuffer.clear();
  const Value frozen = vm.heap.freeze(value, vm.cellBuffer);
  if (!vm.cellBuffer.empty()) {
    vm.stepsLeft -= std::ssize(vm.cellBuffer);
    const std::size_t replaced = vm.states->get(state, key).blob.size_bytes();
    const std::size_t added = std::span(vm.cellBuffer).size_bytes();
    if (vm.states->bytesInBlobs() - replaced + added > vm.limits.memory) {
      return vm.fail(concat("effect states hold more than the memory limit of ",
                            std::to_string(vm.limits.memory), " bytes"),
                     ErrorCode::MemoryLimit);
    }
  }
  vm.states->set(state, key, {frozen, vm.cellBuffer});
  return true;
}

}  // namespace fxdb::detail
