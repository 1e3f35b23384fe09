// The parts of Machine::value and Machine::as that need the Vm.

#include "fxdb/machine.h"
#include "runtime/vm/conversions.h"

namespace fxdb {

using detail::PackAccess;

Value Machine::fromText(std::string_view text) {
  // A string that the pack has compares as an integer, and takes no room.
  const detail::Symbol symbol = vm_->pack.findSymbol(text);
  return symbol == detail::kNone ? vm_->makeString(text) : detail::symbolValue(symbol);
}

Value Machine::fromList(std::span<const Value> items) { return vm_->makeList(items); }

Value Machine::fromEffect(Effect effect) const {
  return PackAccess::packOf(effect) == &vm_->pack ? detail::effectValue(effect) : Value{};
}

Value Machine::fromRegistered(std::size_t key, std::int64_t payload) const {
  const auto& natives = vm_->linkage.natives;
  if (key >= natives.size() || natives[key].kind == ValueKind::Undefined) {
    return {};
  }
  const auto [type, kind] = natives[key];
  if (kind == ValueKind::Enumerator &&
      static_cast<std::uint64_t>(payload) >= vm_->pack.type(type).values()->size()) {
    return {};
  }
  return detail::makeValue(kind, type, payload);
}

Value Machine::record(std::string_view type, std::span<const Value> members) {
  const std::optional<detail::TypeId> id = vm_->pack.findType(type);
  if (!id || vm_->pack.type(*id).form() != fb::Form::Record) {
    return {};
  }
  vm_->cellBuffer.assign(members.begin(), members.end());
  vm_->cellBuffer.resize(vm_->pack.type(*id).members()->size());
  return vm_->checked(vm_->heap.makeContainer(ValueKind::Record, *id, vm_->cellBuffer));
}

std::optional<std::string_view> Machine::toText(Value value) const {
  return value.kind() == ValueKind::String ? std::optional(vm_->text(value)) : std::nullopt;
}

std::optional<std::span<const Value>> Machine::toList(Value value) const {
  return value.kind() == ValueKind::List ? std::optional(vm_->cells(value)) : std::nullopt;
}

std::optional<Effect> Machine::toEffect(Value value) const {
  if (value.kind() != ValueKind::Effect) {
    return std::nullopt;
  }
  return PackAccess::effect(vm_->pack, detail::lowHalf(value), detail::highHalf(value));
}

std::optional<std::int64_t> Machine::toRegistered(std::size_t key, Value value) const {
  const auto& natives = vm_->linkage.natives;
  if (key >= natives.size() || natives[key].kind == ValueKind::Undefined) {
    return std::nullopt;
  }
  const detail::TypeId type = natives[key].type;
  if (value.kind() == ValueKind::String) {
    value = detail::findEnumerator(*vm_, value, type).value_or(value);
  } else if (value.isBoolean() && type == detail::typeOf(vm_->trueOutcome)) {
    value = value.asBoolean() ? vm_->trueOutcome : vm_->falseOutcome;
  }
  return detail::typeOf(value) == type ? std::optional(detail::payloadOf(value)) : std::nullopt;
}

}  // namespace fxdb
