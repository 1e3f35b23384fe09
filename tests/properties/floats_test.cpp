#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <numbers>
#include <random>

#include "pipeline/base/decimals.h"
#include "runtime/rules/trigonometry.h"
#include "runtime/vm/float_power.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using Doubles = std::numeric_limits<double>;

constexpr int kFloatSamples = 20'000;
/// The oracle is the C library's long double, which must be the more precise.
constexpr bool kHasOracle = std::numeric_limits<long double>::digits >= 64;

double drawUpTo(double limit, std::mt19937_64& random) {
  return static_cast<double>(random() >> 11U) * 0x1p-53 * limit;
}

double drawOfAnySize(std::mt19937_64& random) {
  const double significand = 1 + drawUpTo(1, random);
  return std::ldexp(significand, static_cast<int>(random() % 2090) - 1070);
}

/// In units in the last place.
long double errorOf(double result, long double truth) {
  const int lastPlace = std::max(std::ilogb(truth), Doubles::min_exponent - 1) - 52;
  return result == static_cast<double>(truth) ? 0
                                              : std::ldexp(std::abs(result - truth), -lastPlace);
}

/// Tells the zeros apart, but not the NaNs.
std::string spelt(std::optional<double> number) {
  if (!number) {
    return "nothing";
  }
  return std::isnan(*number) ? "nan" : fmt::format("{:a}", *number);
}

TEST(Floats, SineAndCosineAreRoundedAlmostCorrectly) {
  if (!kHasOracle) {
    GTEST_SKIP();
  }
  std::mt19937_64 random(1);
  for (int sample = 0; sample < kFloatSamples; ++sample) {
    for (const double angle : {drawUpTo(7, random), -drawUpTo(70'000, random),
                               drawOfAnySize(random), sample * std::numbers::pi / 64}) {
      const long double wide = angle;
      ASSERT_LT(errorOf(detail::sine(angle), std::sin(wide)), 0.51) << spelt(angle);
      ASSERT_LT(errorOf(detail::cosine(angle), std::cos(wide)), 0.51) << spelt(angle);
    }
  }
}

TEST(Floats, PowersAreRoundedAlmostCorrectly) {
  if (!kHasOracle) {
    GTEST_SKIP();
  }
  std::mt19937_64 random(2);
  for (int sample = 0; sample < kFloatSamples; ++sample) {
    for (const double base : {drawUpTo(100, random), drawOfAnySize(random),
                              1 + std::ldexp(drawUpTo(1, random) - 0.5, -(sample % 40))}) {
      const double exponent = (drawUpTo(1500, random) - 770) / std::log(base);
      const long double truth = std::pow(static_cast<long double>(base), exponent);
      ASSERT_LT(errorOf(detail::floatPower(base, exponent), truth),
                truth < Doubles::min() ? 1 : 0.55)
          << spelt(base) << " ^ " << spelt(exponent);
    }
  }
}

TEST(Floats, WholePowersAreExact) {
  for (int base = -40; base <= 40; ++base) {
    double power = 1;
    for (int exponent = 0; exponent < 60 && std::abs(power) <= 0x1p53; ++exponent) {
      ASSERT_EQ(detail::floatPower(base, exponent), power) << base << " ^ " << exponent;
      power *= base;
    }
  }
}

TEST(Floats, SpecialCasesAreThoseOfC) {
  const std::array sizes = {0.0,
                            Doubles::denorm_min(),
                            1.0,
                            4.0,
                            0x1p53 - 1,
                            0x1p63,
                            Doubles::max(),
                            Doubles::infinity(),
                            Doubles::quiet_NaN()};
  for (const double size : sizes) {
    for (const double base : {0.0, -0.0, 1.0, -1.0, 0.25, -4.0, -Doubles::infinity()}) {
      EXPECT_EQ(spelt(detail::floatPower(base, size)), spelt(std::pow(base, size)));
      EXPECT_EQ(spelt(detail::floatPower(base, -size)), spelt(std::pow(base, -size)));
    }
    EXPECT_EQ(spelt(detail::floatPower(-size, 0.5)), spelt(std::pow(-size, 0.5)));
  }
  for (const double angle : {0.0, -0.0, Doubles::infinity(), Doubles::quiet_NaN()}) {
    EXPECT_EQ(spelt(detail::sine(angle)), spelt(std::sin(angle)));
    EXPECT_EQ(spelt(detail::cosine(angle)), spelt(std::cos(angle)));
  }
}

TEST(Floats, AStreamReadsDecimalsAsFromCharsDoes) {
  EXPECT_EQ(pipeline::parseDecimalByStream("-2.5e3"), -2500);
  std::vector<std::string> texts = {"",     "inf",    "-Infinity", "NaN",   "1e999", "1e-999",
                                    "0x10", "5e-324", "0e999",     "1e308", " 1",    "1 "};
  std::mt19937_64 random(3);
  for (int sample = 0; sample < kFloatSamples / 10; ++sample) {
    texts.push_back(fmt::format("{}", drawOfAnySize(random)));
    std::string& jumble = texts.emplace_back(1 + (random() % 6), ' ');
    for (char& each : jumble) {
      each = std::string_view("0019.eE+-")[random() % 9];
    }
  }
  for (const std::string& text : texts) {
    ASSERT_EQ(spelt(pipeline::parseDecimalByStream(text)), spelt(pipeline::parseDecimal(text)))
        << text;
  }
}

}  // namespace
}  // namespace fxdb::test
