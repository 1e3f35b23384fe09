#include "runtime/vm/dispatch.h"

#include "runtime/vm/conversions.h"

namespace fxdb::detail {
namespace {

using Ranked = EventScratch::Ranked;

const fb::Callback* findCallback(const Vm& vm, const Firing& firing, const Listener& listener) {
  if (PackAccess::packOf(listener.effect) != &vm.pack) {
    return nullptr;
  }
  return vm.pack.findCallback(PackAccess::index(listener.effect), firing.index, listener.prefix);
}

Rank rankOf(const Ranked& ranked) {
  return {*ranked.callback, ranked.listener->speed, ranked.listener->sequence};
}

bool isSameListener(const Ranked& left, const Ranked& right) {
  const Listener& a = *left.listener;
  const Listener& b = *right.listener;
  return a.effect == b.effect && a.prefix == b.prefix && sameBits(a.holder, b.holder) &&
         sameBits(a.state, b.state) && sameBits(a.self, b.self);
}

bool mayRun(const Vm& vm, const Listener& listener, const DispatchOptions& options) {
  if (options.mayRun) {
    return options.mayRun(listener);
  }
  return listener.state.isUndefined() || vm.states->exists(listener.state);
}

/// What the outermost event built is freed, but for its result.
Outcome finish(Vm& vm, Outcome outcome) {
  if (vm.eventDepth == 1) {
    outcome.value = vm.heap.resetKeeping(outcome.value);
  }
  return outcome;
}

}  // namespace

bool stopsEvent(const Vm& vm, Value value) {
  if (value.kind() == ValueKind::String) {
    value = findEnumerator(vm, value, typeOf(vm.trueOutcome)).value_or(Value{});
  }
  return !value.isUndefined() && !isTruthy(vm, value);
}

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener) {
  const EventScope scope(vm);
  const fb::Callback* callback = findCallback(vm, firing, listener);
  const Value value = callback == nullptr ? Value{} : runCallback(vm, firing, listener, *callback);
  return finish(vm, {value, stopsEvent(vm, value), firing.errors});
}

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options) {
  const EventScope scope(vm);
  std::vector<Ranked>& ranked = vm.scratch.ranked;
  const std::size_t first = ranked.size();
  for (const Listener& listener : listeners) {
    if (const fb::Callback* callback = findCallback(vm, firing, listener)) {
      ranked.push_back({&listener, callback});
    }
  }
  const std::size_t count =
      orderListeners(vm, std::span(ranked).subspan(first), options.ties, rankOf, isSameListener);
  const auto run = [&](std::size_t position) -> std::optional<Value> {
    // A copy, because a nested event may move the vector.
    const auto [listener, callback] = ranked[first + position];
    if (listener->self.isUndefined() &&
        isSkipped(vm, idOfEffect(vm.pack, effectValue(listener->effect)))) {
      return std::nullopt;
    }
    return mayRun(vm, *listener, options) ? runCallback(vm, firing, *listener, *callback) : Value{};
  };
  return finish(vm, combineResults(vm, firing, firing.event.combine(), count, run));
}

}  // namespace fxdb::detail
