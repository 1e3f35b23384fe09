#include <random>

#include "runtime/vm/arithmetic.h"
#include "tests/properties/wide_fraction.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using detail::Op;

/// Of any width, and often at a power of two or one away from it.
Wide randomTerm(std::mt19937_64& random) {
  const std::uint64_t bits = random() >> 1U >> (random() % 64);
  const Wide nearPower = (Wide{1} << (random() % 64)) + Wide{random() % 3} - 1;
  return random() % 3 == 0 ? nearPower : bits;
}

Fraction randomFraction(std::mt19937_64& random) {
  const Wide size = randomTerm(random);
  const Wide numerator = random() % 2 == 0 ? size : -size;
  return lowestTerms(numerator, random() % 3 == 0 ? 1 : randomTerm(random)).value_or(Fraction{});
}

std::optional<Fraction> calculated(Op op, Fraction left, Fraction right) {
  Value result;
  const auto error = detail::calculate(op, Value::number(left), Value::number(right), result);
  return error == detail::ArithmeticError::None ? std::optional(result.asFraction()) : std::nullopt;
}

template <Op Operation>
bool fastPathAgrees(Fraction left, Fraction right) {
  Value result;
  const bool applies =
      detail::calculateWithoutGcd<Operation>(Value::number(left), Value::number(right), result);
  return !applies || result.asFraction() == wideCalculate(Operation, left, right);
}

std::string spell(Fraction number) {
  return std::to_string(number.numerator) + "/" + std::to_string(number.denominator) + " ";
}

TEST(Fractions, AgreeWithWideArithmetic) {
  std::mt19937_64 random(1);
  int results = 0;
  int failures = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    const Fraction left = randomFraction(random);
    const Fraction right = randomFraction(random);
    for (const Op op : {Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Remainder}) {
      const std::optional<Fraction> expected = wideCalculate(op, left, right);
      ASSERT_EQ(calculated(op, left, right), expected)
          << spell(left) << spell(right) << detail::infoOf(op).name;
      ++(expected ? results : failures);
    }
    const Fraction exponent{(trial % 11) - 5, 1};
    ASSERT_EQ(calculated(Op::Power, left, exponent), wideCalculate(Op::Power, left, exponent))
        << spell(left) << spell(exponent);
  }
  EXPECT_GT(results, 20'000);
  EXPECT_GT(failures, 20'000);
}

TEST(Fractions, OrderAndFastPathsAgreeToo) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 20'000; ++trial) {
    const Fraction left = randomFraction(random);
    const Fraction right = trial % 8 == 0 ? left : randomFraction(random);
    ASSERT_TRUE(detail::compareNumbers(Value::number(left), Value::number(right)) ==
                (wideOrder(left, right) <=> 0))
        << spell(left) << spell(right);
    ASSERT_TRUE(fastPathAgrees<Op::Add>(left, right) && fastPathAgrees<Op::Subtract>(left, right) &&
                fastPathAgrees<Op::Multiply>(left, right) &&
                fastPathAgrees<Op::Divide>(left, right))
        << spell(left) << spell(right);
  }
}

}  // namespace
}  // namespace fxdb::test
