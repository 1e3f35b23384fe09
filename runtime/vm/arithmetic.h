#pragma once

// Exact fractions. The lowering folds constants with these same functions.

#include <compare>
#include <cstdint>
#include <string_view>

#include "fxdb/value.h"
#include "runtime/format/opcodes.h"

namespace fxdb::detail {

__extension__ using Int128 = __int128;

enum class ArithmeticError : std::uint8_t { None, Overflow, DivisionByZero, EvenRootOfNegative };

std::string_view describe(ArithmeticError error);

/// Reduces a fraction. `result` is written only on success, here and below.
ArithmeticError makeNumber(Int128 numerator, Int128 denominator, Value& result);

/// `op` is one of Add to Power, and both operands are numbers.
ArithmeticError calculate(Op op, Value left, Value right, Value& result);

ArithmeticError power(Fraction base, Fraction exponent, Value& result);

inline std::strong_ordering compareNumbers(Value left, Value right) {
  const Fraction a = left.asFraction();
  const Fraction b = right.asFraction();
  return Int128{a.numerator} * b.denominator <=> Int128{b.numerator} * a.denominator;
}

}  // namespace fxdb::detail
