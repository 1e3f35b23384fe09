#include "runtime/rules/trigonometry.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

#include "runtime/base/double_double.h"

namespace fxdb::detail {
namespace {

constexpr unsigned kStepsInTurn = 128;
constexpr unsigned kQuarterTurn = kStepsInTurn / 4;

/// The sine of each whole step, by sin(a + h) = 2 cos(h) sin(a) - sin(a - h).
constexpr auto kSines = [] {
  constexpr DoubleDouble kSineOfStep = {0x1.91f65f10dd814p-5, -0x1.912bd0d569a90p-61};
  constexpr DoubleDouble kTwiceCosineOfStep = {0x1.ff621e3796d7ep+0, -0x1.c57bc2e24aa15p-56};
  std::array<DoubleDouble, kStepsInTurn> sines = {{{}, kSineOfStep}};
  for (unsigned step = 2; step < kQuarterTurn; ++step) {
    sines[step] = (kTwiceCosineOfStep * sines[step - 1]) + -sines[step - 2];
  }
  sines[kQuarterTurn] = {1, 0};
  constexpr unsigned kHalfTurn = kStepsInTurn / 2;
  for (unsigned step = kQuarterTurn + 1; step < kStepsInTurn; ++step) {
    sines[step] = step <= kHalfTurn ? sines[kHalfTurn - step] : -sines[step - kHalfTurn];
  }
  return sines;
}();

/// The bits of 1 / (2 pi), from 64 places before the point.
constexpr auto kTurnsInRadian = std::to_array<std::uint32_t>(
    {0x00000000, 0x00000000, 0x28BE60DB, 0x9391054A, 0x7F09D5F4, 0x7D4D3770, 0x36D8A566, 0x4F10E410,
     0x7F9458EA, 0xF7AEF158, 0x6DC91B8E, 0x909374B8, 0x01924BBA, 0x82746487, 0x3F877AC7, 0x2C4A69CF,
     0xBA208D7D, 0x4BAED121, 0x3A671C09, 0xAD17DF90, 0x4E64758E, 0x60D4CE7D, 0x272117E2, 0xEF7E4A0E,
     0xC7FE25FF, 0xF7816603, 0xFBCBC462, 0xD6829B47, 0xDB4D9FB3, 0xC9F2C26D, 0xD3D18FD9, 0xA797FA8B,
     0x5D49EEB1, 0xFAF97C5E, 0xCF41CE7D, 0xE294A4BA, 0x9AFED7EC, 0x47E35742, 0x1580CC11});

/// Whole steps, and the radians that remain: about half a step at most, either way.
struct Angle {
  unsigned steps;
  DoubleDouble rest;
};

std::uint64_t wordOfTurnsAt(unsigned bit) {
  const std::uint64_t pair =
      (std::uint64_t{kTurnsInRadian[bit / 32]} << 32U) | kTurnsInRadian[(bit / 32) + 1];
  return (pair << (bit % 32)) >> 32U;
}

/// Payne and Hanek's reduction, for 1/64 and more. Of 1 / (2 pi) it multiplies only the 192 bits
/// that bear on the fraction of a turn.
Angle reduceExactly(double radians) {
  const auto bits = std::bit_cast<std::uint64_t>(radians);
  const std::uint64_t lowHalf = bits & UINT32_MAX;
  const std::uint64_t highHalf = ((bits >> 32U) & 0xFFFFFU) | 0x100000U;
  const unsigned firstBit = static_cast<unsigned>(bits >> 52U) + 64 - 1075;

  std::array<std::uint32_t, 6> fraction{};
  std::uint64_t carry = 0;
  for (unsigned word = fraction.size(); word-- > 0;) {
    const std::uint64_t turns = wordOfTurnsAt(firstBit + (32 * word));
    const std::uint64_t sum = (turns * lowHalf) + (carry & UINT32_MAX);
    fraction[word] = static_cast<std::uint32_t>(sum);
    carry = (sum >> 32U) + (carry >> 32U) + (turns * highHalf);
  }

  constexpr std::uint32_t kStep = (std::uint64_t{1} << 32U) / kStepsInTurn;
  const std::uint32_t steps = (fraction[0] + (kStep / 2)) / kStep;
  double unit = 0x1p-32;
  DoubleDouble rest = {static_cast<std::int32_t>(fraction[0] - (steps * kStep)) * unit};
  for (unsigned word = 1; word < fraction.size(); ++word) {
    unit *= 0x1p-32;
    rest = rest + DoubleDouble{fraction[word] * unit};
  }
  constexpr DoubleDouble kTurn = {0x1.921fb54442d18p+2, 0x1.1a62633145c07p-52};
  return {steps, rest * kTurn};
}

/// For a finite angle that is not negative.
Angle reduce(double radians) {
  // The head has 33 bits, so its product with fewer than 2^20 steps is exact.
  constexpr double kStepHead = 0x1.921fb544p-5;
  constexpr double kStepTail = 0x1.0b4611a626331p-39;
  if (radians < 0x1p15) {
    constexpr double kStepsInRadian = kStepsInTurn / (2 * std::numbers::pi);
    const unsigned steps = (static_cast<unsigned>(radians * (2 * kStepsInRadian)) + 1) / 2;
    const DoubleDouble rest = exactSum(radians - (steps * kStepHead), -(steps * kStepTail));
    // A smaller rest has lost too many bits in the subtraction.
    if (std::abs(rest.high) >= radians * 0x1p-24) {
      return {steps, rest};
    }
  }
  return reduceExactly(radians);
}

/// By sin(a + r) = sin(a) cos(r) + cos(a) sin(r), with Taylor's series for r.
double sineAfter(unsigned moreSteps, double radians) {
  if (!std::isfinite(radians)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const auto [steps, rest] = reduce(std::abs(radians));
  const DoubleDouble sin = kSines[(steps + moreSteps) % kStepsInTurn];
  const DoubleDouble cos = kSines[(steps + moreSteps + kQuarterTurn) % kStepsInTurn];
  const double r = rest.high;
  const double r2 = r * r;
  const double r4 = r2 * r2;
  const double sinTail =
      r * r2 * ((r2 * (1.0 / 120)) - (1.0 / 6) + (r4 * ((r2 * (1.0 / 362880)) - (1.0 / 5040))));
  const double cosTail =
      r2 * ((r2 * (1.0 / 24)) - 0.5 + (r4 * ((r2 * (1.0 / 40320)) - (1.0 / 720))));

  const DoubleDouble slope = exactProduct(cos.high, r);
  const DoubleDouble sum = exactSum(sin.high, slope.high);
  const double lows = sin.low + (cos.low * r) + (cos.high * rest.low) + slope.low + sum.low;
  return sum.high + (lows + ((sin.high * cosTail) + (cos.high * sinTail)));
}

}  // namespace

double sine(double radians) {
  const double result = sineAfter(0, radians);
  return std::signbit(radians) ? -result : result;
}

double cosine(double radians) { return sineAfter(kQuarterTurn, radians); }

}  // namespace fxdb::detail
