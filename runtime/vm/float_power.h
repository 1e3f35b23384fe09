#pragma once

namespace fxdb::detail {

/// As std::pow, whose last bit differs between C libraries. This is the same everywhere, and
/// within 0.55 units in the last place unless the result is subnormal.
double floatPower(double base, double exponent);

}  // namespace fxdb::detail
