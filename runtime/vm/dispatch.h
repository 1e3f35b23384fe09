#pragma once

// The steps of a dispatch are templates, so that a host with its own kind of listener shares them.

#include <algorithm>
#include <span>
#include <tuple>

#include "runtime/vm/callbacks.h"
#include "runtime/vm/ties.h"

namespace fxdb::detail {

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

 private:
  Vm& vm_;
  EventScratch::Marks outer_;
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
  const auto skipped = std::span(vm.scratch.skipped).subspan(vm.scratch.marks.skipped);
  return std::ranges::find(skipped, id) != skipped.end();
}

bool stopsEvent(const Vm& vm, Value value);

/// Calls `run` with each position below `count`, and combines what it gives: a listener's value, or
/// nothing for one that is passed over.
template <typename Run>
Outcome combineResults(const Vm& vm, Firing& firing, fb::Combine combine, std::size_t count,
                       Run run) {
  const std::size_t firstInput = firing.event.variable_count();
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
      firing.arguments[firstInput] = last;
      firing.count = std::max(firing.count, firstInput + 1);
    }
  }
  return {combine == fb::Combine::Relay ? firing.arguments[firstInput] : last, false,
          firing.errors};
}

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener);

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options);

}  // namespace fxdb::detail
