#pragma once

// Schoolbook fractions in 128 bits, to judge the runtime's by.

#include <cstdint>
#include <optional>
#include <utility>

#include "fxdb/value.h"
#include "runtime/format/opcodes.h"
#include "runtime/platform/compiler.h"

namespace fxdb::test {

using Wide = detail::Int128;

/// Nothing for a division by zero, or if the lowest terms do not fit 64 bits.
inline std::optional<Fraction> lowestTerms(Wide numerator, Wide denominator) {
  if (denominator == 0) {
    return std::nullopt;
  }
  Wide divisor = numerator;
  for (Wide rest = denominator; rest != 0;) {
    divisor = std::exchange(rest, divisor % rest);
  }
  if ((divisor < 0) != (denominator < 0)) {
    divisor = -divisor;
  }
  numerator /= divisor;
  denominator /= divisor;
  if (numerator < INT64_MIN || numerator > INT64_MAX || denominator > INT64_MAX) {
    return std::nullopt;
  }
  return Fraction{static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
}

/// Negative, zero or positive, as `left` is below, at or above `right`.
inline Wide wideOrder(Fraction left, Fraction right) {
  return (Wide{left.numerator} * right.denominator) - (Wide{right.numerator} * left.denominator);
}

/// An exponent must be a small integer.
inline std::optional<Fraction> wideCalculate(detail::Op op, Fraction left, Fraction right) {
  const Wide a = left.numerator;
  const Wide b = left.denominator;
  const Wide c = right.numerator;
  const Wide d = right.denominator;
  switch (op) {
    case detail::Op::Add:
      return lowestTerms((a * d) + (c * b), b * d);
    case detail::Op::Subtract:
      return lowestTerms((a * d) - (c * b), b * d);
    case detail::Op::Multiply:
      return lowestTerms(a * c, b * d);
    case detail::Op::Divide:
      return lowestTerms(a * d, b * c);
    case detail::Op::Remainder:
      return c / d == 0 ? std::nullopt : lowestTerms((a / b) % (c / d), 1);
    default:
      break;
  }
  std::optional<Fraction> power = Fraction{1, 1};
  for (Wide count = 0; power && count < (c < 0 ? -c : c); count += 1) {
    power = wideCalculate(c < 0 ? detail::Op::Divide : detail::Op::Multiply, *power, left);
  }
  return power;
}

}  // namespace fxdb::test
