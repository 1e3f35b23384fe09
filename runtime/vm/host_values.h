#pragma once

// Values on their way to and from a game, which may keep them too long or mix up its Machines.
//
// A built value always carries its heap's stamp. A string, list or effect of the pack is only an
// index, so it is given the pack's stamp when the game gets it outside any event, and loses that
// on its way back.

#include <string_view>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// For anything but a fraction or a built value.
constexpr Value withoutStamp(const Value& value) {
  return ValueBits::make(payloadOf(value), metaOf(value) & ~kStampBits);
}

inline Value withStamp(const Vm& vm, Value value) {
  const ValueKind kind = value.kind();
  const bool isIndex =
      kind == ValueKind::String || kind == ValueKind::List || kind == ValueKind::Effect;
  return isIndex && !isOnHeap(value)
             ? ValueBits::make(payloadOf(value), metaOf(value) | vm.packStamp)
             : value;
}

inline Value handOver(const Vm& vm, Value value) {
  return vm.isIdle() ? withStamp(vm, value) : value;
}

/// What a call gives when it fails: undefined, but marked so that `admit` refuses it.
inline Value failedValue(const Vm& vm) {
  return ValueBits::make(static_cast<std::int64_t>(vm.lastFailure.code), 0);
}

/// To be called before the game builds a value.
inline void prepareToBuild(Vm& vm) {
  if (vm.isIdle()) {
    vm.heap.renewBetweenEvents();
  }
}

bool isForeignValue(const Vm& vm, Value value);

/// Makes a value of the game's fit for scripts. False, after `refuse`, if it cannot be used.
bool admit(Vm& vm, Value& value);
/// The same, and converts it to the type that `name` is declared with. Undefined is let through.
bool admitAs(Vm& vm, std::string_view name, const fb::Shape& shape, Value& value);
/// For a value that a running script is about to get, whose callback fails if it is refused.
Value admitToScript(Vm& vm, Value value);

/// Reports the last refusal as a script error, for an event that could not be run as asked.
void reportRefusal(Vm& vm);

}  // namespace fxdb::detail
