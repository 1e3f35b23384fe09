#include "runtime/vm/float_power.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "runtime/base/double_double.h"

namespace fxdb::detail {
namespace {

// The logarithm and the exponential both take whole notches from a table, and the small rest from
// Taylor's series. A notch is a factor of the 128th root of 2.

constexpr unsigned kNotches = 128;
/// The logarithm of a notch. The head has 34 bits, so its product with any count of them is exact.
constexpr double kNotchHead = 0x1.62e42fef8p-8;
constexpr double kNotchTail = 0x1.1cf79abc9e3b4p-43;

/// From 1 to 2.
constexpr auto kNotchFactors = [] {
  constexpr DoubleDouble kNotch = {0x1.0163da9fb3335p+0, 0x1.b61299ab8cdb7p-54};
  std::array<DoubleDouble, kNotches + 1> factors = {{{1, 0}}};
  for (unsigned notch = 1; notch < kNotches; ++notch) {
    factors[notch] = factors[notch - 1] * kNotch;
  }
  factors.back() = {2, 0};
  return factors;
}();

/// The notch that is nearest to 1 + index / 256.
constexpr auto kNearestNotch = [] {
  std::array<std::uint8_t, 257> nearest{};
  std::uint8_t notch = 0;
  for (unsigned index = 0; index < nearest.size(); ++index) {
    const double twice = 2 + (index / 128.0);
    while (notch < kNotches && kNotchFactors[notch].high + kNotchFactors[notch + 1U].high < twice) {
      ++notch;
    }
    nearest[index] = notch;
  }
  return nearest;
}();

constexpr int kExponentBias = 1023;

double twoToThe(int exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + kExponentBias) << 52U);
}

/// To about 68 bits, since the exponential magnifies its error up to 745 times.
DoubleDouble logarithm(double positive) {
  const int lift = positive < std::numeric_limits<double>::min() ? 52 : 0;
  const auto bits = std::bit_cast<std::uint64_t>(lift == 0 ? positive : positive * 0x1p52);
  const int exponent = static_cast<int>(bits >> 52U) - kExponentBias - lift;
  const std::uint64_t fraction = bits & ((std::uint64_t{1} << 52U) - 1);
  const std::uint8_t notch = kNearestNotch[static_cast<unsigned>((fraction >> 43U) + 1) / 2];

  // The significand over the notch's factor is 1 + r.
  const auto halfSignificand = std::bit_cast<double>(fraction | std::bit_cast<std::uint64_t>(0.5));
  const DoubleDouble inverse = kNotchFactors[kNotches - notch];
  const DoubleDouble ratio = exactProduct(halfSignificand, inverse.high);
  const auto [r, rLow] = exactSum(ratio.high - 1, ratio.low + (halfSignificand * inverse.low));

  const auto [r2, r2Low] = exactProduct(r, r);
  const double fromSeventh = (1.0 / 7) - (r * (1.0 / 8)) + (r2 * (1.0 / 9));
  const double fromFifth = (1.0 / 5) - (r * (1.0 / 6)) + (r2 * fromSeventh);
  const double fromThird = r * r2 * ((1.0 / 3) - (r * 0.25) + (r2 * fromFifth));
  const double notches = (exponent * int{kNotches}) + notch;
  const DoubleDouble linear = exactSum(notches * kNotchHead, r);
  const DoubleDouble sum = exactSum(linear.high, -0.5 * r2);
  const double lows = (notches * kNotchTail) + (rLow * (1 - r)) - (0.5 * r2Low) + linear.low;
  return exactSum(sum.high, lows + sum.low + fromThird);
}

/// For a power from -746 to 710.
double exponential(DoubleDouble power) {
  // Counted from below the least result, so that the conversion rounds to the nearest.
  constexpr int kLeastExponent = -1080;
  constexpr int kLeastNotches = kLeastExponent * int{kNotches};
  const auto above = static_cast<unsigned>((power.high * (1 / kNotchHead)) + (0.5 - kLeastNotches));
  const double notches = static_cast<int>(above) + kLeastNotches;
  const double r = (power.high - (notches * kNotchHead)) + (power.low - (notches * kNotchTail));

  const double r2 = r * r;
  const double fromFourth = (1.0 / 24) + (r * (1.0 / 120)) + (r2 * (1.0 / 720));
  const double growth = r + (r2 * (0.5 + (r * (1.0 / 6)) + (r2 * fromFourth)));
  const DoubleDouble factor = kNotchFactors[above % kNotches];
  const double significand = factor.high + (factor.low + (factor.high * growth));
  // In two steps, since the whole power of 2 may be out of range.
  const int exponent = static_cast<int>(above / kNotches) + kLeastExponent;
  return significand * twoToThe(exponent / 2) * twoToThe(exponent - (exponent / 2));
}

double powerOfPositive(double base, double exponent) {
  if (base == 1) {
    return 1;
  }
  const DoubleDouble log = logarithm(base);
  const double roughly = log.high * exponent;
  if (roughly > 710 || roughly < -746) {
    return roughly > 0 ? std::numeric_limits<double>::infinity() : 0;
  }
  const DoubleDouble power = exactProduct(log.high, exponent);
  return exponential({power.high, power.low + (log.low * exponent)});
}

}  // namespace

double floatPower(double base, double exponent) {
  if (exponent == 2) {
    return base * base;
  }
  if (base == 0 || !std::isfinite(base) || !std::isfinite(exponent)) {
    // The C standard gives each of these results exactly.
    return std::pow(base, exponent);
  }
  if (base > 0) {
    return exponent == 0.5 ? std::sqrt(base) : powerOfPositive(base, exponent);
  }
  // From 2^53 on, every double is an even integer.
  const auto whole = static_cast<std::int64_t>(std::abs(exponent) < 0x1p53 ? exponent : 0);
  if (std::abs(exponent) < 0x1p53 && static_cast<double>(whole) != exponent) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const double size = powerOfPositive(-base, exponent);
  return whole % 2 == 0 ? size : -size;
}

}  // namespace fxdb::detail
