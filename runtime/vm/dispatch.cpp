#include "runtime/vm/dispatch.h"

#include "runtime/vm/host_values.h"

namespace fxdb::detail {
namespace {

using Ranked = RankedListener;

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

bool mayRun(Vm& vm, Firing& firing, const Listener& listener, const DispatchOptions& options) {
  if (options.mayRun) {
    return options.mayRun(listener);
  }
  if (listener.state.isUndefined() || vm.states->exists(listener.state)) {
    return true;
  }
  if (listener.state.kind() != ValueKind::State || !vm.states->mayHaveMade(listener.state)) {
    vm.refuse("a listener's state is not one of this Machine's", ErrorCode::Foreign);
    ++firing.errors;
    reportRefusal(vm);
  }
  return false;
}

/// The end of the Vm's list, for as long as this lives.
class RankedPart {
 public:
  explicit RankedPart(Vm& vm) : all_(vm.ranked), first_(all_.size()) {}
  RankedPart(const RankedPart&) = delete;
  RankedPart& operator=(const RankedPart&) = delete;
  ~RankedPart() { all_.resize(first_); }

  /// A nested event may move the list.
  std::span<Ranked> listeners() const { return std::span(all_).subspan(first_); }

 private:
  std::vector<Ranked>& all_;
  std::size_t first_;
};

}  // namespace

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener) {
  const EventScope scope(vm);
  const fb::Callback* callback = findCallback(vm, firing, listener);
  const Value value = callback == nullptr ? Value{} : runCallback(vm, firing, listener, *callback);
  return finishEvent(vm, {value, stopsEvent(vm, value), firing.errors});
}

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options) {
  const EventScope scope(vm);
  const RankedPart ranked(vm);
  vm.heldListeners.resize(std::max(vm.heldListeners.size(), vm.scratch.depth()));
  std::vector<Listener>& held = vm.heldListeners[vm.scratch.depth() - 1];
  held.clear();
  held.reserve(listeners.size());
  for (const Listener& listener : listeners) {
    if (const fb::Callback* callback = findCallback(vm, firing, listener)) {
      vm.ranked.push_back({&held.emplace_back(listener), callback});
    }
  }
  const std::size_t count =
      orderListeners(vm, ranked.listeners(), options.ties, rankOf, isSameListener);
  const fb::Combine declared = vm.pack.event(firing.index).combine();
  // With no input to replace, a relay gives the last result that there was.
  const bool lacksInput =
      declared == fb::Combine::Relay && firing.event.mostArguments <= firing.event.variableCount;
  const auto run = [&](std::size_t position) -> std::optional<Value> {
    const auto [listener, callback] = ranked.listeners()[position];
    if (listener->self.isUndefined() &&
        isSkipped(vm, idOfEffect(vm.pack, effectValue(listener->effect)))) {
      return std::nullopt;
    }
    const Value result = mayRun(vm, firing, *listener, options)
                             ? runCallback(vm, firing, *listener, *callback)
                             : Value{};
    return lacksInput && result.isUndefined() ? std::nullopt : std::optional(result);
  };
  const fb::Combine combine = lacksInput ? fb::Combine::Last : declared;
  return finishEvent(vm, combineResults(vm, firing, combine, count, run));
}

}  // namespace fxdb::detail
