#pragma once

// The steps of a dispatch are templates, so that a host with its own kind of listener shares them.

#include <algorithm>
#include <span>
#include <tuple>

#include "runtime/platform/compiler.h"
#include "runtime/vm/callbacks.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/ties.h"

namespace fxdb::detail {

/// Marks an event as under way.
class EventScope {
 public:
  struct Entered {};
  static constexpr Entered kEntered = {};

  explicit EventScope(Vm& vm) : scratch_(vm.scratch) { scratch_.enterEvent(); }
  EventScope(Vm& vm, Entered /*unused*/) : scratch_(vm.scratch) {}
  EventScope(const EventScope&) = delete;
  EventScope& operator=(const EventScope&) = delete;
  ~EventScope() { scratch_.leaveEvent(); }

 private:
  EventScratch& scratch_;
};

/// What orders the listeners of an event. The defaults are those of a callback with no settings.
struct Rank {
  Rank() = default;
  Rank(const fb::Callback& callback, std::int64_t holderSpeed, std::uint32_t lastKey)
      : order(callback.order()),
        priority(callback.priority()),
        speed(holderSpeed),
        subOrder(callback.sub_order()),
        sequence(lastKey) {}

  /// Lower goes first. `~` turns the keys around in which higher does.
  auto key() const { return std::tuple(order, ~priority, ~speed, subOrder, sequence); }

  std::uint32_t order = kDefaultOrder;
  std::int32_t priority = 0;
  std::int64_t speed = 0;
  std::uint32_t subOrder = 0;
  std::uint32_t sequence = 0;
};

/// Sorts listeners, breaks ties, and merges neighbours that are the same. Gives how many remain.
template <typename T, typename RankOf, typename IsSame>
std::size_t orderListeners(Vm& vm, std::span<T> listeners, Ties ties, RankOf rankOf,
                           IsSame isSame) {
  if (listeners.size() < 2) {
    return listeners.size();
  }
  sortWithTies(
      listeners, ties, [&](const T& listener) { return rankOf(listener).key(); },
      [&vm] { return vm.draw(); });
  return listeners.size() - std::ranges::unique(listeners, isSame).size();
}

/// Whether a callback of the event under way asked for effects with this id to be passed over.
inline bool isSkipped(const Vm& vm, Symbol id) {
  const auto skipped = vm.scratch.skipped();
  return std::ranges::find(skipped, id) != skipped.end();
}

inline bool stopsEvent(const Vm& vm, Value value) {
  if (value.kind() == ValueKind::String) [[unlikely]] {
    value = findEnumerator(vm, value, typeOf(vm.trueOutcome)).value_or(Value{});
  }
  return !value.isUndefined() && !isTruthy(vm, value);
}

/// Calls `run` with each position below `count`, and combines what it gives: a listener's value, or
/// nothing for one that is passed over.
template <typename Run>
Outcome combineResults(const Vm& vm, Firing& firing, fb::Combine combine, std::size_t count,
                       Run run) {
  Value last;
  for (std::size_t position = 0; position < count; ++position) {
    const std::optional<Value> value = run(position);
    last = value.value_or(last);
    if (!value || last.isUndefined()) {
      continue;
    }
    const bool stopped = stopsEvent(vm, last);
    if (stopped || combine == fb::Combine::First) {
      return {last, stopped, firing.errors};
    }
    if (combine == fb::Combine::Relay) {
      firing.setFirstInput(last);
    }
  }
  return {combine == fb::Combine::Relay ? firing.firstInput() : last, false, firing.errors};
}

/// What the outermost event built is freed, but for its result.
FXDB_ALWAYS_INLINE inline Outcome finishEvent(Vm& vm, const Outcome& outcome) {
  const Value value = copyOf(outcome.value);
  return {vm.scratch.depth() == 1 ? vm.heap.resetKeeping(value) : value, outcome.stopped,
          outcome.errors};
}

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener);

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options);

}  // namespace fxdb::detail
