#pragma once

#include <optional>
#include <string_view>

namespace fxdb::pipeline {

/// The nearest double to all of a text such as `-2.5e3` or `inf`, as std::from_chars reads it.
/// Nothing if it is no number, or is out of range.
std::optional<double> parseDecimal(std::string_view text);

/// The same, and slower, for a standard library whose from_chars reads only integers.
std::optional<double> parseDecimalByStream(std::string_view text);

}  // namespace fxdb::pipeline
