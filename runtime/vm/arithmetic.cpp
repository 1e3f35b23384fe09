#include "runtime/vm/arithmetic.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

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

/// Stein's algorithm, without the branch that std::gcd mispredicts. Both numbers are positive.
std::int64_t smallGreatestCommonDivisor(std::int64_t a, std::int64_t b) {
  const auto trailingZeros = [](std::int64_t number) {
    return std::countr_zero(static_cast<std::uint64_t>(number));
  };
  const int sharedTwos = trailingZeros(a | b);
  a >>= trailingZeros(a);
  b >>= trailingZeros(b);
  while (a != b) {
    const std::int64_t difference = a - b;
    b = std::min(a, b);
    a = std::abs(difference) >> trailingZeros(difference);
  }
  return a << sharedTwos;
}

/// Most fractions are small, and 64-bit division is several times faster than 128-bit.
Value reduceSmall(std::int64_t numerator, std::int64_t denominator) {
  Value reduced;
  if (reduceByShifting(numerator, denominator, reduced)) {
    return reduced;
  }
  const std::int64_t rest = numerator % denominator;
  if (rest == 0) {
    return Value::integer(numerator / denominator);
  }
  const std::int64_t divisor = smallGreatestCommonDivisor(std::abs(rest), denominator);
  return ValueBits::make(numerator / divisor, denominator / divisor);
}

/// The sum of an integer and a reduced fraction is reduced already.
ArithmeticError makeSum(Int128 numerator, Value left, Value right, Value& result) {
  if (!fits64(numerator) || (!left.isInteger() && !right.isInteger())) {
    return makeNumber(numerator, Int128{metaOf(left)} * metaOf(right), result);
  }
  result = ValueBits::make(static_cast<std::int64_t>(numerator), metaOf(left) * metaOf(right));
  return ArithmeticError::None;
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
      return makeSum((a * d) + (c * b), left, right, result);
    case Op::Subtract:
      return makeSum((a * d) - (c * b), left, right, result);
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
