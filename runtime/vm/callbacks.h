#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

struct Coroutine;

/// One firing of an event, shared by its listeners.
struct Firing {
  Firing(const PackData& pack, std::uint32_t eventIndex, std::span<const Value> given,
         Value givenOrigin)
      : index(eventIndex), event(pack.event(eventIndex)), count(given.size()), origin(givenOrigin) {
    std::ranges::copy(given.first(std::min(count, arguments.size())), arguments.begin());
  }

  std::uint32_t index;
  const fb::Event& event;
  std::array<Value, kMaxEventArguments> arguments;
  std::size_t count;
  Value origin;
  std::uint32_t errors = 0;
  /// Without one, a `suspend` is a return.
  Coroutine* coroutine = nullptr;
};

/// Fills in where an instruction was written or, for null, where its script begins.
void locate(const PackData& pack, std::uint32_t script, const fb::Instruction* instruction,
            ScriptError& error);

/// Gives undefined if the callback returned nothing or failed. A failure is reported to the host
/// and counted in the firing.
Value runCallback(Vm& vm, Firing& firing, const Listener& listener, const fb::Callback& callback);

}  // namespace fxdb::detail
