#pragma once

// Exact fractions. The lowering folds constants with these same functions.

#include <bit>
#include <compare>
#include <cstdint>
#include <string_view>

#include "runtime/format/opcodes.h"
#include "runtime/format/value_bits.h"
#include "runtime/platform/compiler.h"

namespace fxdb::detail {

enum class ArithmeticError : std::uint8_t { None, Overflow, DivisionByZero, EvenRootOfNegative };

std::string_view describe(ArithmeticError error);

/// Reduces a fraction. `result` is written only on success, here and below.
ArithmeticError makeNumber(Int128 numerator, Int128 denominator, Value& result);

/// `op` is one of Add to Power, and both operands are numbers.
ArithmeticError calculate(Op op, Value left, Value right, Value& result);

ArithmeticError power(Fraction base, Fraction exponent, Value& result);

/// Reduces a fraction if its denominator is a power of two, as that of most modifiers is.
inline bool reduceByShifting(std::int64_t numerator, std::int64_t denominator, Value& result) {
  if (denominator <= 0 || (denominator & (denominator - 1)) != 0) {
    return false;
  }
  const int shift = std::countr_zero(static_cast<std::uint64_t>(numerator | denominator));
  result = ValueBits::make(numerator >> shift, denominator >> shift);
  return true;
}

/// The cases of `calculate` that need no division. False for all others, and for other values.
template <Op Operation>
FXDB_ALWAYS_INLINE inline bool calculateWithoutGcd(Value left, Value right, Value& result) {
  const std::int64_t a = payloadOf(left);
  const std::int64_t b = payloadOf(right);
  const bool areIntegers = left.isInteger() && right.isInteger();
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
  if constexpr (Operation == Op::Add || Operation == Op::Subtract) {
    if (!areIntegers || (Operation == Op::Add ? FXDB_ADD_OVERFLOW(a, b, &numerator)
                                              : FXDB_SUBTRACT_OVERFLOW(a, b, &numerator))) {
      return false;
    }
  } else if constexpr (Operation == Op::Multiply) {
    if (FXDB_MULTIPLY_OVERFLOW(a, b, &numerator)) [[unlikely]] {
      return false;
    }
    if (!areIntegers) {
      return left.isNumber() && right.isNumber() &&
             !FXDB_MULTIPLY_OVERFLOW(metaOf(left), metaOf(right), &denominator) &&
             reduceByShifting(numerator, denominator, result);
    }
  } else {
    return areIntegers && reduceByShifting(a, b, result);
  }
  result = Value::integer(numerator);
  return true;
}

inline std::strong_ordering compareNumbers(Value left, Value right) {
  const Fraction a = left.asFraction();
  const Fraction b = right.asFraction();
  return Int128{a.numerator} * b.denominator <=> Int128{b.numerator} * a.denominator;
}

}  // namespace fxdb::detail
