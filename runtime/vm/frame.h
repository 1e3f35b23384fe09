#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "fxdb/machine.h"
#include "runtime/format/value_bits.h"
#include "runtime/pack/pack_data.h"
#include "runtime/vm/uninitialized.h"

namespace fxdb::detail {

struct Step;

inline Value effectValue(Effect effect) {
  return makeValue(ValueKind::Effect, kEffectType,
                   joinHalves(PackAccess::owner(effect), PackAccess::index(effect)));
}

/// A running callback. Its registers are in the Vm, not on the native stack.
class Frame {
 public:
  Frame(const Listener& running, std::span<const Value> given, const Value& origin)
      : listener(&running), arguments(given), origin_(&origin) {}

  /// As the script now has it, since it may assign to these variables.
  Value context(ContextSlot slot) const {
    if ((reassigned_ & bitOf(slot)) != 0) [[unlikely]] {
      return newContext_[static_cast<std::size_t>(slot)];
    }
    switch (slot) {
      case ContextSlot::Self:
        return listener->self.isUndefined() ? effectValue(listener->effect) : listener->self;
      case ContextSlot::State:
        return listener->state;
      case ContextSlot::Holder:
        return listener->holder;
      default:
        return *origin_;
    }
  }
  void reassign(ContextSlot slot, Value value) {
    reassigned_ |= bitOf(slot);
    newContext_[static_cast<std::size_t>(slot)] = value;
  }

  const Listener* listener;
  std::span<const Value> arguments;
  /// Null until the arguments have been checked.
  const fb::Script* script = nullptr;
  Value* registers = nullptr;
  /// The last step that could fail or that called the host. Null until there is one.
  const Step* current = nullptr;
  /// A register or a constant, once the script has returned.
  const Value* result = nullptr;
  /// 1 for the outermost.
  std::uint16_t depth = 1;
  std::optional<Error> error;

 private:
  static constexpr std::uint8_t bitOf(ContextSlot slot) {
    return 1U << static_cast<unsigned>(slot);
  }

  const Value* origin_;
  std::uint8_t reassigned_ = 0;
  UninitializedValues<kContextSlots> newContext_;
};

}  // namespace fxdb::detail
