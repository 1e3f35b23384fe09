#pragma once

// Runs a callback from its entry point. It does what runSingle does.

#include "runtime/platform/compiler.h"
#include "runtime/vm/dispatch.h"
#include "runtime/vm/host_values.h"

namespace fxdb::detail {

/// Does nothing for a callback that cannot have one. No event may be under way.
void makeEntryPoint(Vm& vm, std::uint64_t key, const fb::Callback& callback);

/// Checks the arguments while it loads them. If they need more, nothing has been harmed.
FXDB_ALWAYS_INLINE inline bool placeArguments(Vm& vm, const EntryPoint& entry,
                                              std::span<const Value> arguments) {
  if (arguments.size() != entry.argumentCount) {
    return false;
  }
  Value* registers = vm.registerStack.data();
  clearRegisters(registers, entry.registersEnd);
  FXDB_UNROLL(8)
  for (std::size_t index = 0; index < EntryPoint::kMaxArguments; ++index) {
    if (index == arguments.size()) {
      break;
    }
    if (metaOf(arguments[index]) != entry.metas[index]) [[unlikely]] {
      return false;
    }
    registerAt(registers, entry.places[index]) = withoutStamp(arguments[index]);
  }
  for (std::size_t index = 0; entry.ranges != nullptr && index < arguments.size(); ++index) {
    if (!entry.ranges[index].covers(payloadOf(arguments[index]))) {
      return false;
    }
  }
  return true;
}

/// For a run that failed, or that left more than a number behind.
Outcome finishFastRun(Vm& vm, const EntryPoint& entry, Frame& frame, const Value* returned);

/// After placeArguments.
FXDB_ALWAYS_INLINE inline Outcome runFrom(Vm& vm, const EntryPoint& entry, Frame& frame) {
  frame.script = entry.script;
  frame.registers = vm.registerStack.data();
  vm.frame = &frame;
  vm.stepsLeft = entry.stepsLeft;
  vm.heap.renewAllowance();
  vm.scratch.enterEvent();
  const Value* returned = runSteps(vm, frame, entry.first);
  if (returned == nullptr || !returned->isNumber() || !entry.mayReturnNumber || !vm.heap.isEmpty())
      [[unlikely]] {
    return finishFastRun(vm, entry, frame, returned);
  }
  const Value result = copyOf(*returned);
  vm.frame = nullptr;
  vm.scratch.leaveEvent();
  return {result, payloadOf(result) == 0, 0};
}

}  // namespace fxdb::detail
