#include "runtime/vm/dispatch.h"

#include <algorithm>
#include <tuple>

#include "runtime/vm/conversions.h"
#include "runtime/vm/ties.h"

namespace fxdb::detail {
namespace {

using Ranked = EventScratch::Ranked;

/// Gives an event its own part of the scratch vectors, for as long as it runs.
class EventScope {
 public:
  explicit EventScope(Vm& vm) : vm_(vm), outer_(vm.scratch.marks) {
    EventScratch& scratch = vm.scratch;
    scratch.marks = {scratch.ranked.size(), scratch.skipped.size(), scratch.saved.size()};
    ++vm.eventDepth;
  }
  EventScope(const EventScope&) = delete;
  EventScope& operator=(const EventScope&) = delete;
  ~EventScope() {
    EventScratch& scratch = vm_.scratch;
    scratch.ranked.resize(scratch.marks.ranked);
    scratch.skipped.resize(scratch.marks.skipped);
    scratch.saved.resize(scratch.marks.saved);
    scratch.marks = outer_;
    --vm_.eventDepth;
  }

  Outcome finish(Value value, bool stopped, const Firing& firing) const {
    return {vm_.eventDepth == 1 ? vm_.heap.resetKeeping(value) : value, stopped, firing.errors};
  }

 private:
  Vm& vm_;
  EventScratch::Marks outer_;
};

const fb::Callback* findCallback(const Vm& vm, const Firing& firing, const Listener& listener) {
  if (PackAccess::packOf(listener.effect) != &vm.pack) {
    return nullptr;
  }
  return vm.pack.findCallback(PackAccess::index(listener.effect), firing.index, listener.prefix);
}

bool stopsEvent(const Vm& vm, Value value) {
  if (value.kind() == ValueKind::String) {
    value = findEnumerator(vm, value, typeOf(vm.trueOutcome)).value_or(Value{});
  }
  return !value.isUndefined() && !isTruthy(vm, value);
}

/// Lower goes first. `~` turns the keys around in which higher does.
auto sortKey(const Ranked& ranked) {
  return std::tuple(ranked.callback->order(), ~ranked.callback->priority(), ~ranked.listener->speed,
                    ranked.callback->sub_order(), ranked.listener->sequence);
}

bool isSameListener(const Ranked& left, const Ranked& right) {
  const Listener& a = *left.listener;
  const Listener& b = *right.listener;
  return a.effect == b.effect && a.prefix == b.prefix && sameBits(a.holder, b.holder) &&
         sameBits(a.state, b.state) && sameBits(a.self, b.self);
}

void rank(Vm& vm, const Firing& firing, std::span<const Listener> listeners, Ties ties) {
  std::vector<Ranked>& all = vm.scratch.ranked;
  for (const Listener& listener : listeners) {
    if (const fb::Callback* callback = findCallback(vm, firing, listener)) {
      all.push_back({&listener, callback});
    }
  }
  const std::span<Ranked> ranked = std::span(all).subspan(vm.scratch.marks.ranked);
  if (ranked.size() < 2) {
    return;
  }
  // The address keeps tied listeners in the order given, without the buffer of a stable sort.
  std::ranges::sort(ranked, {},
                    [](const Ranked& each) { return std::pair(sortKey(each), each.listener); });
  breakTies(
      ranked, ties, [](const Ranked& a, const Ranked& b) { return sortKey(a) == sortKey(b); },
      [&vm] { return vm.draw(); });
  all.resize(all.size() - std::ranges::unique(ranked, isSameListener).size());
}

bool isSkipped(const Vm& vm, const Listener& listener) {
  const auto skipped = std::span(vm.scratch.skipped).subspan(vm.scratch.marks.skipped);
  return !skipped.empty() && listener.self.isUndefined() &&
         std::ranges::find(skipped, idOfEffect(vm.pack, effectValue(listener.effect))) !=
             skipped.end();
}

bool mayRun(const Vm& vm, const Listener& listener, const DispatchOptions& options) {
  if (options.mayRun) {
    return options.mayRun(listener);
  }
  return listener.state.isUndefined() || vm.states.exists(listener.state);
}

}  // namespace

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener) {
  const EventScope scope(vm);
  const fb::Callback* callback = findCallback(vm, firing, listener);
  const Value value = callback == nullptr ? Value{} : runCallback(vm, firing, listener, *callback);
  return scope.finish(value, stopsEvent(vm, value), firing);
}

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options) {
  const EventScope scope(vm);
  rank(vm, firing, listeners, options.ties);
  const fb::Combine combine = firing.event.combine();
  const std::size_t firstInput = firing.event.variable_count();
  Value last;
  // By index, because a nested event may move the vector.
  for (std::size_t next = vm.scratch.marks.ranked; next < vm.scratch.ranked.size(); ++next) {
    const auto [listener, callback] = vm.scratch.ranked[next];
    if (isSkipped(vm, *listener)) {
      continue;
    }
    last = mayRun(vm, *listener, options) ? runCallback(vm, firing, *listener, *callback) : Value{};
    if (last.isUndefined()) {
      continue;
    }
    const bool stopped = stopsEvent(vm, last);
    if (stopped || combine == fb::Combine::First) {
      return scope.finish(last, stopped, firing);
    }
    if (combine == fb::Combine::Relay) {
      firing.arguments[firstInput] = last;
      firing.count = std::max(firing.count, firstInput + 1);
    }
  }
  return scope.finish(combine == fb::Combine::Relay ? firing.arguments[firstInput] : last, false,
                      firing);
}

}  // namespace fxdb::detail
