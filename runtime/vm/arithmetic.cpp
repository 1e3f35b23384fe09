#include "runtime/vm/arithmetic.h"

#include <numeric>
#include <utility>

#include "runtime/format/value_bits.h"

namespace fxdb {

Value Value::number(Fraction fraction) {
  Value result;
  detail::makeNumber(fraction.numerator, fraction.denominator, result);
  return result;
}

namespace detail {
namespace {

bool fits64(Int128 number) { return number >= INT64_MIN && number <= INT64_MAX; }

Int128 greatestCommonDivisor(Int128 a, Int128 b) {
  while (b != 0) {
    a = std::exchange(b, a % b);
  }
  return a < 0 ? -a : a;
}

/// Most fractions are small, and 64-bit division is several times faster than 128-bit.
Value reduceSmall(std::int64_t numerator, std::int64_t denominator) {
  const std::int64_t divisor = denominator == 1 ? 1 : std::gcd(numerator, denominator);
  return divisor == 1 ? ValueBits::make(numerator, denominator)
                      : ValueBits::make(numerator / divisor, denominator / divisor);
}

ArithmeticError remainder(std::int64_t left, std::int64_t right, Value& result) {
  if (right == 0) {
    return ArithmeticError::DivisionByZero;
  }
  // The lowest integer modulo -1 traps on some processors.
  result = Value::integer(right == -1 ? 0 : left % right);
  return ArithmeticError::None;
}

}  // namespace

std::string_view describe(ArithmeticError error) {
  switch (error) {
    case ArithmeticError::DivisionByZero:
      return "division by zero";
    case ArithmeticError::EvenRootOfNegative:
      return "a negative number has no even root";
    default:
      return "overflow: the result does not fit a 64-bit fraction";
  }
}

ArithmeticError makeNumber(Int128 numerator, Int128 denominator, Value& result) {
  if (denominator == 0) {
    return ArithmeticError::DivisionByZero;
  }
  if (denominator < 0) {
    numerator = -numerator;
    denominator = -denominator;
  }
  if (numerator > INT64_MIN && numerator <= INT64_MAX && denominator <= INT64_MAX) {
    result =
        reduceSmall(static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator));
    return ArithmeticError::None;
  }
  const Int128 divisor = greatestCommonDivisor(numerator, denominator);
  numerator /= divisor;
  denominator /= divisor;
  if (!fits64(numerator) || !fits64(denominator)) {
    return ArithmeticError::Overflow;
  }
  result =
      ValueBits::make(static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator));
  return ArithmeticError::None;
}

ArithmeticError calculate(Op op, Value left, Value right, Value& result) {
  // Each product is below 2^126, so neither it nor a sum of two can overflow.
  const Int128 a = payloadOf(left);
  const Int128 b = metaOf(left);
  const Int128 c = payloadOf(right);
  const Int128 d = metaOf(right);
  switch (op) {
    case Op::Add:
      return makeNumber((a * d) + (c * b), b * d, result);
    case Op::Subtract:
      return makeNumber((a * d) - (c * b), b * d, result);
    case Op::Multiply:
      return makeNumber(a * c, b * d, result);
    case Op::Divide:
      return makeNumber(a * d, b * c, result);
    case Op::Remainder:
      return remainder(left.asInteger(), right.asInteger(), result);
    default:
      return power(left.asFraction(), right.asFraction(), result);
  }
}

}  // namespace detail
}  // namespace fxdb
