#pragma once

#include <cstdint>
#include <span>

#include "runtime/vm/linkage.h"
#include "runtime/vm/uninitialized.h"

namespace fxdb::detail {

struct Coroutine;

/// One firing of an event, shared by its listeners.
class Firing {
 public:
  Firing(const Linkage& linkage, std::uint32_t eventIndex, std::span<const Value> given,
         Value givenOrigin)
      : index(eventIndex), event(linkage.events[eventIndex]), origin(givenOrigin) {
    add(given);
  }

  std::span<Value> arguments() { return {arguments_.data(), count_}; }
  std::span<const Value> arguments() const { return {arguments_.data(), count_}; }
  /// One too many is kept, so that it can be refused.
  void add(Value argument) {
    if (count_ <= kMaxEventArguments) {
      arguments_[count_++] = argument;
    }
  }
  void add(std::span<const Value> more) {
    for (const Value& argument : more) {
      add(copyOf(argument));
    }
  }

  Value firstInput() const {
    return event.variableCount < count_ ? arguments_[event.variableCount] : Value{};
  }
  void setFirstInput(Value value) {
    while (count_ <= event.variableCount) {
      add(Value{});
    }
    arguments_[event.variableCount] = value;
  }

  std::uint32_t index;
  std::uint32_t errors = 0;
  const BoundEvent& event;
  Value origin;
  /// Without one, a `suspend` is a return.
  Coroutine* coroutine = nullptr;

 private:
  std::size_t count_ = 0;
  UninitializedValues<kMaxEventArguments + 1> arguments_;
};

}  // namespace fxdb::detail
