#pragma once

#include <span>
#include <string>

#include "runtime/spells/scheduler.h"

namespace fxdb::spells {

template <typename T>
bool is(const Value& value) {
  return std::holds_alternative<T>(value);
}

/// Whether it is `fail`, or an entity or invocation that has gone.
bool isFailure(const Scheduler& scheduler, const Value& value);
/// As IF, WAIT and the guards read it: a failure or undefined is 0.
std::int32_t toAmount(const Scheduler& scheduler, const Value& value);
std::string toText(const Scheduler& scheduler, const Value& value);
/// The same for what needs no scheduler; otherwise empty.
std::string toPlainText(const Value& value);

/// Converts a value for a parameter, or says that it cannot. The types are:
///
///   i integer   s string   d direction   l location   a area   e entity   p player   S spell
///   t an item: an integer or a string              w where: an entity, or else a location
///   . anything but a failure                      _ anything
bool convert(const Scheduler& scheduler, char type, Value& value);

}  // namespace fxdb::spells
