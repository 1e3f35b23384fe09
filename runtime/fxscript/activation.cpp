#include "runtime/fxscript/activation.h"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/format/names.h"
#include "runtime/vm/machine_numbers.h"

namespace fxdb::fxscript {
namespace {

using detail::concat;

/// Only the pack's own strings outlive a call, and FXScript builds no others.
std::string_view textOf(Call& call, Value value) {
  return detail::isOnHeap(value) ? "" : call.machine().as<std::string_view>(value).value_or("");
}

Argument toArgument(Call& call, Value value) {
  if (value.kind() == ValueKind::String) {
    return {.type = Argument::Type::String, .text = textOf(call, value)};
  }
  return {value.kind() == ValueKind::Float ? Argument::Type::Float : Argument::Type::Integer,
          detail::toMachineInteger(value), detail::toMachineFloat(value)};
}

Value stop(Call& call, std::string message) {
  call.fail(std::move(message));
  return {};
}

}  // namespace

Value Activation::begin(Call& call) {
  end(call);
  command_ = {textOf(call, call[1]), call[0].asInteger()};
  isInCommand_ = true;
  if (environment_.beforeCommand) {
    environment_.beforeCommand(command_);
  }
  return {};
}

Value Activation::end(Call& /*call*/) {
  const Jump taken = std::exchange(jump_, std::nullopt);
  if (std::exchange(isInCommand_, false) && environment_.afterCommand) {
    environment_.afterCommand(command_, taken);
  }
  return {};
}

Value Activation::load(Call& call) {
  const std::int64_t address = call[0].asInteger();
  const std::optional<std::int64_t> value = memory_.get(address);
  return value ? Value::integer(*value)
               : stop(call, "there is no address " + std::to_string(address));
}

Value Activation::set(Call& call) {
  announce(call, 2);
  store(call, call[0].asInteger(), call[1].asInteger());
  return {};
}

Value Activation::push(Call& call) {
  announce(call, 1);
  if (values_.size() >= environment_.valueStack) {
    return stop(call,
                concat("the value stack is full, at ", std::to_string(values_.size()), " values"));
  }
  values_.push_back(call[0].asInteger());
  return {};
}

Value Activation::pop(Call& call) {
  announce(call, 1);
  if (!values_.empty()) {
    store(call, call[0].asInteger(), values_.back());
    values_.pop_back();
  }
  return {};
}

Value Activation::jump(Call& call) {
  announce(call, 1);
  return goOn(call, call[0].asInteger());
}

Value Activation::jumpIf(Call& call) {
  announce(call, 2);
  return goOn(call, call[0].asInteger() != 0 ? Jump(call[1].asInteger()) : std::nullopt);
}

Value Activation::enter(Call& call) {
  announce(call, 1);
  if (returns_.size() >= environment_.callStack) {
    return stop(call,
                concat("the call stack is full, at ", std::to_string(returns_.size()), " calls"));
  }
  returns_.push_back(std::min<std::int64_t>(command_.index, INT64_MAX - 1) + 1);
  return goOn(call, call[0].asInteger());
}

Value Activation::leave(Call& call) {
  Jump target;
  if (!returns_.empty()) {
    target = returns_.back();
    returns_.pop_back();
  }
  return goOn(call, target);
}

Value Activation::custom(Call& call) {
  const auto handler = environment_.commands.find(command_.name);
  if (handler == environment_.commands.end() || !handler->second) {
    return stop(call, concat("the host has no command '", command_.name, "'"));
  }
  arguments_.clear();
  for (const Value value : call.rest()) {
    arguments_.push_back(toArgument(call, value));
  }
  const Command command{command_.name, command_.index, arguments_};
  if (environment_.afterArguments) {
    environment_.afterArguments(command);
  }
  return goOn(call, handler->second(command, memory_));
}

Value Activation::element(Call& call) {
  if (!call[2].isInteger()) {
    return stop(call, "an index must be an integer");
  }
  const std::int64_t size = call[1].asInteger();
  const std::int64_t index = std::max<std::int64_t>(call[2].asInteger(), 0);
  if (index >= size) {
    return stop(call, concat("the index ", std::to_string(index),
                             " is past the end of an array of ", std::to_string(size)));
  }
  Value address;
  detail::applyWrapping(detail::Op::WrapAdd, call[0].asInteger(), index, address);
  return address;
}

Value Activation::fail(Call& call) { return stop(call, std::string(textOf(call, call[0]))); }

void Activation::announce(Call& call, std::size_t count) const {
  if (environment_.afterArguments) {
    const std::array arguments = {toArgument(call, call[0]), toArgument(call, call[1])};
    environment_.afterArguments({command_.name, command_.index, std::span(arguments).first(count)});
  }
}

void Activation::store(Call& call, std::int64_t address, std::int64_t value) {
  if (memory_.set(address, value)) {
    return;
  }
  const std::string place = std::to_string(address);
  call.fail(memory_.get(address) ? concat("memory is full, or the address ", place, " is read-only")
                                 : "there is no address " + place);
}

Value Activation::goOn(Call& call, Jump target) {
  if (target && *target < 0) {
    return stop(call, "a jump to the address " + std::to_string(*target));
  }
  jump_ = target;
  return Value::integer(target.value_or(-1));
}

}  // namespace fxdb::fxscript
