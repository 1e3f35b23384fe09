#include "runtime/binding/floating.h"

#include <cmath>
#include <cstdint>
#include <utility>

#include "runtime/platform/compiler.h"

namespace fxdb::detail {

std::optional<Fraction> toFraction(double number, bool isSingle) {
  constexpr double kTooLarge = 0x1p63;
  constexpr double kTooSmall = 0x1p-64;
  constexpr int kDigits = 53;
  if (std::isnan(number) || number >= kTooLarge || number < -kTooLarge) {
    return std::nullopt;
  }
  const double size = std::abs(number);
  if (std::trunc(number) == number || size < kTooSmall) {
    return Fraction{static_cast<std::int64_t>(number), 1};
  }
  // The convergents of its continued fraction, in integers so that every platform agrees.
  int exponent = 0;
  Int128 top = static_cast<std::int64_t>(std::ldexp(std::frexp(size, &exponent), kDigits));
  Int128 bottom = Int128{1} << (kDigits - exponent);
  Fraction best{1, 0};
  Fraction before{0, 1};
  while (bottom != 0) {
    const Int128 term = top / bottom;
    const Int128 numerator = (term * best.numerator) + before.numerator;
    const Int128 denominator = (term * best.denominator) + before.denominator;
    if (numerator > INT64_MAX || denominator > INT64_MAX) {
      break;
    }
    before = std::exchange(
        best, {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)});
    const double back = toDouble(best);
    if (isSingle ? static_cast<float>(back) == static_cast<float>(size) : back == size) {
      break;
    }
    top = std::exchange(bottom, top % bottom);
  }
  return Fraction{number < 0 ? -best.numerator : best.numerator, best.denominator};
}

}  // namespace fxdb::detail
