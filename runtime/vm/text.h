#pragma once

#include <span>
#include <string>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// The shortest digits that read back as it, and never those of an integer: `3.0`, `1e+20`, `inf`.
void appendFloat(double number, std::string& text);
/// `3` or `-3/2`.
void appendNumber(Fraction number, std::string& text);

/// Appends a value as `str` shows it. Fails for a type that has no text.
bool appendFormatted(Vm& vm, Value value, std::string& text);

/// `str(template, arguments...)`, where `parts` starts with the template.
bool formatString(Vm& vm, std::span<const Value> parts, Value& result);

/// The value as a script would write it.
std::string describeValue(const Vm& vm, Value value);
/// For messages: "a number", "an effect", "undefined".
std::string describeType(const Vm& vm, Value value);
/// For messages: the value itself if it is short, otherwise its type.
std::string describeBriefly(const Vm& vm, Value value);

}  // namespace fxdb::detail
