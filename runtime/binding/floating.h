#pragma once

#include <optional>

#include "fxdb/value.h"

namespace fxdb::detail {

inline double toDouble(Fraction number) {
  return static_cast<double>(number.numerator) / static_cast<double>(number.denominator);
}

/// A simple fraction that converts back to the same double or, if `isSingle`, float: 1/10 for 0.1.
/// A number too small for that gives the nearest that fits. Nothing if it is too large, or NaN.
std::optional<Fraction> toFraction(double number, bool isSingle);

}  // namespace fxdb::detail
