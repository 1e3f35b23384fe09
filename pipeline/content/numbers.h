#pragma once

#include <optional>

#include "fxdb/value.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// A `number`: an integer, a decimal (cut to 4096ths, as battler does) or `[n, d]`, in lowest
/// terms.
std::optional<Fraction> parseNumber(const Json& json);

/// A `fraction`: also `"n/d"` and a percentage, with or without its sign. The terms of `"n/d"` and
/// `[n, d]` are kept, because a game may roll against them.
std::optional<Fraction> parseFraction(const Json& json);

}  // namespace fxdb::pipeline
