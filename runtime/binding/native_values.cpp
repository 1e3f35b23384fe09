// The parts of Machine that build and convert values.

#include <algorithm>
#include <unordered_map>

#include "fxdb/machine.h"
#include "runtime/binding/floating.h"
#include "runtime/format/names.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/host_values.h"

namespace fxdb {

using detail::concat;
using detail::NativeBinding;
using detail::PackAccess;
using detail::Vm;

namespace {

constexpr std::string_view kUnboundType = "the C++ type stands for no type of the API";

/// Inside a binding, the callback fails too: its script would go on with a wrong value.
FXDB_COLD Value failToBuild(Vm& vm, std::string_view message, ErrorCode code) {
  vm.fail(std::string(message), code);
  return detail::failedValue(vm);
}

Value failAsRefused(Vm& vm) { return failToBuild(vm, vm.lastFailure.message, vm.lastFailure.code); }

/// For what the heap made.
Value orFailure(Vm& vm, Value made) { return made.isUndefined() ? detail::failedValue(vm) : made; }

Value buildFromBuffer(Vm& vm, ValueKind kind, detail::TypeId type) {
  return orFailure(vm, vm.checked(vm.heap.makeContainer(kind, type, vm.cellBuffer)));
}

Value buildRecord(Vm& vm, detail::TypeId type, std::span<const Value> members) {
  const auto declared = detail::spanOf(vm.pack.type(type).members());
  if (members.size() > declared.size()) {
    return failToBuild(vm,
                       concat("the record ", vm.pack.typeName(type), " has only ",
                              std::to_string(declared.size()), " members"),
                       ErrorCode::InvalidArgument);
  }
  vm.cellBuffer.assign(members.begin(), members.end());
  vm.cellBuffer.resize(declared.size());
  detail::prepareToBuild(vm);
  for (std::size_t cell = 0; cell < members.size(); ++cell) {
    if (!detail::admitAs(vm, vm.pack.text(declared[cell].name()),
                         vm.pack.shapes[declared[cell].shape()], vm.cellBuffer[cell])) {
      return failAsRefused(vm);
    }
  }
  return buildFromBuffer(vm, ValueKind::Record, type);
}

bool isReadable(Vm& vm, Value value) { return vm.heap.isLive(value) || detail::admit(vm, value); }

}  // namespace

Value Machine::fromText(std::string_view text) {
  // A string that the pack has compares as an integer, and takes no room.
  if (const detail::Symbol symbol = vm_->pack.findSymbol(text); symbol != detail::kNone) {
    return detail::handOver(*vm_, detail::symbolValue(symbol));
  }
  detail::prepareToBuild(*vm_);
  return orFailure(*vm_, vm_->makeString(text));
}

Value Machine::fromList(std::span<const Value> items) {
  vm_->cellBuffer.assign(items.begin(), items.end());
  detail::prepareToBuild(*vm_);
  for (Value& item : vm_->cellBuffer) {
    if (!item.isNumber() && !detail::admit(*vm_, item)) {
      return failAsRefused(*vm_);
    }
  }
  return buildFromBuffer(*vm_, ValueKind::List, detail::kListType);
}

Value Machine::fromFraction(Fraction number) const {
  const Value value = Value::number(number);
  return value.isUndefined() ? failToBuild(*vm_, "the fraction divides by zero, or does not fit",
                                           ErrorCode::OutOfRange)
                             : value;
}

Value Machine::fromFloating(double number, bool isSingle) const {
  const std::optional<Fraction> fraction = detail::toFraction(number, isSingle);
  return fraction ? Value::number(*fraction) : fromTooLarge();
}

Value Machine::fromTooLarge() const {
  return failToBuild(*vm_, "the host's number does not fit in 64 signed bits",
                     ErrorCode::OutOfRange);
}

Value Machine::fromEffect(Effect effect) const {
  if (PackAccess::packOf(effect) != &vm_->pack) {
    return failToBuild(*vm_, "the effect comes from another pack", ErrorCode::Foreign);
  }
  return detail::handOver(*vm_, detail::effectValue(effect));
}

Value Machine::fromRegistered(detail::NativeKey key, std::int64_t payload) const {
  const NativeBinding* native = vm_->linkage.natives.find(key);
  if (native == nullptr) {
    return failToBuild(*vm_, kUnboundType, ErrorCode::Unbound);
  }
  if (native->kind == ValueKind::Enumerator &&
      static_cast<std::uint64_t>(payload) >= native->host.values.size()) {
    return failToBuild(*vm_, "the host's enumerator is not one of its enumeration's",
                       ErrorCode::OutOfRange);
  }
  return detail::makeValue(native->kind, native->type, payload);
}

Value Machine::fromStruct(detail::NativeKey key, const void* native) {
  const NativeBinding* bound = vm_->linkage.natives.find(key);
  if (bound == nullptr) {
    return failToBuild(*vm_, kUnboundType, ErrorCode::Unbound);
  }
  std::vector<Value> members;
  members.reserve(bound->host.members.size());
  for (const detail::RecordMember& member : bound->host.members) {
    members.push_back(member.read(*this, native));
  }
  return buildRecord(*vm_, bound->type, members);
}

Value Machine::record(std::string_view type, std::span<const Value> members) {
  const std::optional<detail::TypeId> id = vm_->pack.findType(type);
  if (!id || vm_->pack.type(*id).form() != fb::Form::Record) {
    // A game may ask this way whether the pack has the type, so a callback goes on.
    vm_->refuse(concat("the API has no record type '", type, "'"), ErrorCode::NotFound);
    return vm_->isIdle() ? detail::failedValue(*vm_) : Value{};
  }
  return buildRecord(*vm_, *id, members);
}

Value Machine::object(const std::vector<std::pair<std::string_view, Value>>& entries) {
  detail::prepareToBuild(*vm_);
  std::vector<Value>& cells = vm_->cellBuffer;
  cells.clear();
  std::unordered_map<std::string_view, std::size_t> positions;
  for (auto [key, value] : entries) {
    if (!detail::admit(*vm_, value)) {
      return failAsRefused(*vm_);
    }
    const auto [position, isNew] = positions.emplace(key, cells.size());
    if (isNew) {
      const detail::Symbol symbol = vm_->pack.findSymbol(key);
      const Value name =
          symbol == detail::kNone ? vm_->makeString(key) : detail::symbolValue(symbol);
      if (name.isUndefined()) {
        return detail::failedValue(*vm_);
      }
      cells.insert(cells.end(), {name, Value{}});
    }
    cells[position->second + 1] = value;
  }
  return buildFromBuffer(*vm_, ValueKind::Object, detail::kObjectType);
}

std::nullopt_t Machine::mismatch(Value value, ValueKind wanted) const {
  // Games try one type after another, so this allocates nothing once warm.
  if (detail::admit(*vm_, value)) {
    const bool isOutOfRange = value.isNumber() && wanted == ValueKind::Number;
    vm_->lastFailure.code = isOutOfRange ? ErrorCode::OutOfRange : ErrorCode::WrongType;
    vm_->lastFailure.message.assign("the C++ type cannot hold this ")
        .append(vm_->pack.typeName(detail::typeOf(value)));
  }
  return std::nullopt;
}

std::optional<double> Machine::toFloating(Value value) const {
  if (value.kind() == ValueKind::Float) {
    return value.asFloat();
  }
  return value.isNumber() ? std::optional(detail::toDouble(value.asFraction()))
                          : mismatch(value, ValueKind::Number);
}

std::optional<std::string_view> Machine::toText(Value value) const {
  if (value.kind() != ValueKind::String || !isReadable(*vm_, value)) {
    return mismatch(value, ValueKind::String);
  }
  return vm_->text(value);
}

std::optional<std::span<const Value>> Machine::toList(Value value) const {
  if (value.kind() != ValueKind::List || !isReadable(*vm_, value)) {
    return mismatch(value, ValueKind::List);
  }
  return vm_->cells(value);
}

std::optional<Effect> Machine::toEffect(Value value) const {
  if (value.kind() != ValueKind::Effect || !isReadable(*vm_, value)) {
    return mismatch(value, ValueKind::Effect);
  }
  return PackAccess::effect(vm_->pack, detail::lowHalf(value), detail::highHalf(value));
}

std::optional<std::int64_t> Machine::toRegistered(detail::NativeKey key, Value value) const {
  const NativeBinding* native = vm_->linkage.natives.find(key);
  if (native == nullptr) {
    vm_->refuse(std::string(kUnboundType), ErrorCode::Unbound);
    return std::nullopt;
  }
  const detail::TypeId type = native->type;
  if (value.kind() == ValueKind::String && detail::admit(*vm_, value)) {
    value = detail::findEnumerator(*vm_, value, type).value_or(value);
  } else if (value.isBoolean() && type == detail::typeOf(vm_->trueOutcome)) {
    value = value.asBoolean() ? vm_->trueOutcome : vm_->falseOutcome;
  }
  if (detail::metaOf(value) == detail::metaFor(native->kind, type)) {
    return detail::payloadOf(value);
  }
  const std::optional<std::int64_t> base =
      value.kind() == ValueKind::Handle
          ? vm_->linkage.natives.upcast(detail::typeOf(value), type, detail::payloadOf(value))
          : std::nullopt;
  return base ? base : mismatch(value, native->kind);
}

bool Machine::toStruct(detail::NativeKey key, Value value, void* native) const {
  const NativeBinding* bound = vm_->linkage.natives.find(key);
  if (bound == nullptr) {
    return vm_->refuse(std::string(kUnboundType), ErrorCode::Unbound);
  }
  const std::vector<detail::RecordMember>& members = bound->host.members;
  if (detail::typeOf(value) != bound->type || !vm_->heap.isLive(value) ||
      vm_->cells(value).size() < members.size()) {
    mismatch(value, ValueKind::Record);
    return false;
  }
  const Value* cell = vm_->cells(value).data();
  return std::ranges::all_of(members, [&](const detail::RecordMember& member) {
    return member.write(*this, native, *cell++);
  });
}

}  // namespace fxdb
