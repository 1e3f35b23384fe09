#include "runtime/vm/fast_run.h"

#include "runtime/vm/handlers.h"

namespace fxdb::detail {
namespace {

/// Takes over the instructions at the start that load arguments.
void adoptLoads(const PackData& pack, EntryPoint& entry) {
  const std::uint32_t spare = entry.script->registers() * sizeof(Value);
  entry.places.fill(spare);
  for (; opOf(pack.code[entry.first->instruction]) == Op::LoadArgument; ++entry.first) {
    const Step& load = *entry.first;
    if (load.b >= entry.argumentCount || entry.places[load.b] != spare ||
        std::ranges::count(entry.places, load.a) != 0) {
      break;
    }
    entry.places[load.b] = load.a;
  }
}

}  // namespace

void makeEntryPoint(Vm& vm, std::uint64_t key, const fb::Callback& callback) {
  const BoundEvent& event = vm.linkage.events[callback.event()];
  if (callback.script() == kNone || event.arguments.size() > EntryPoint::kMaxArguments) {
    return;
  }
  const fb::Script& script = vm.pack.scripts[callback.script()];
  if (vm.limits.depth == 0 || vm.limits.steps < script.code().count()) {
    return;
  }
  EntryPoint& entry = vm.entryPoints.slotFor(key);
  entry = {.key = key,
           .callback = &callback,
           .script = &script,
           .first = vm.stepCache.stepsOf(callback.script()),
           .stepsLeft = vm.limits.steps - script.code().count(),
           .registersEnd = vm.registerStack.data() + script.registers(),
           .mayReturnNumber = allows(*event.result, kNumberType),
           .argumentCount = event.arguments.size()};
  for (std::size_t index = 0; index < entry.argumentCount; ++index) {
    entry.metas[index] = metaOf(withStamp(vm, ValueBits::make(0, event.expectations[index].meta)));
    entry.ranges =
        event.expectations[index].width == UINT64_MAX ? entry.ranges : event.expectations;
  }
  adoptLoads(vm.pack, entry);
}

Outcome finishFastRun(Vm& vm, const EntryPoint& entry, Frame& frame, const Value* returned) {
  const EventScope scope(vm, EventScope::kEntered);
  const fb::Shape& shape = *vm.linkage.events[entry.callback->event()].result;
  const bool succeeded = returned != nullptr && checkResult(vm, shape, *returned);
  vm.frame = nullptr;
  if (!succeeded) {
    reportFailure(vm, *entry.callback, frame);
    return finishEvent(vm, {{}, false, 1});
  }
  const Value result = copyOf(*returned);
  return finishEvent(vm, {withStamp(vm, result), stopsEvent(vm, result), 0});
}

}  // namespace fxdb::detail
