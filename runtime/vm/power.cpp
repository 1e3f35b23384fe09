// `^`: each term of the base is raised to the exponent's numerator, then replaced by its whole
// root of the exponent's denominator.

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <utility>

#include "runtime/platform/compiler.h"
#include "runtime/vm/arithmetic.h"

namespace fxdb::detail {
namespace {

/// Holds the power before its root is taken, which may be far larger than the result.
class BigNumber {
 public:
  /// Nothing if it needs more than 2048 bits. `base` is at least 2.
  static std::optional<BigNumber> power(std::uint64_t base, std::uint64_t exponent) {
    BigNumber product;
    for (std::uint64_t step = 0; step < exponent; ++step) {
      if (!product.multiply(base)) {
        return std::nullopt;
      }
    }
    return product;
  }

  std::optional<std::uint64_t> asWord() const {
    return size_ == 1 ? std::optional(words_[0]) : std::nullopt;
  }

  bool exceeds(const BigNumber& other) const {
    return std::lexicographical_compare(other.words_.rbegin(), other.words_.rend(), words_.rbegin(),
                                        words_.rend());
  }

 private:
  bool multiply(std::uint64_t factor) {
    Uint128 carry = 0;
    for (std::size_t index = 0; index < size_; ++index) {
      carry += static_cast<decltype(carry)>(words_[index]) * factor;
      words_[index] = static_cast<std::uint64_t>(carry);
      carry >>= 64U;
    }
    if (carry != 0) {
      if (size_ == words_.size()) {
        return false;
      }
      words_[size_++] = static_cast<std::uint64_t>(carry);
    }
    return true;
  }

  std::array<std::uint64_t, 32> words_ = {1};
  std::size_t size_ = 1;
};

/// Saturates at the largest word, which no result can hold anyway.
std::uint64_t wholeRoot(const BigNumber& number, std::uint64_t degree) {
  std::uint64_t root = 0;
  for (std::uint64_t bit = std::uint64_t{1} << 63U; bit != 0; bit >>= 1U) {
    const std::uint64_t candidate = root | bit;
    const std::optional<BigNumber> raised =
        candidate == 1 ? BigNumber{} : BigNumber::power(candidate, degree);
    if (raised && !raised->exceeds(number)) {
      root = candidate;
    }
  }
  return root;
}

std::optional<std::uint64_t> raiseTerm(std::uint64_t term, std::uint64_t times,
                                       std::uint64_t degree) {
  if (term <= 1) {
    return times == 0 ? 1 : term;
  }
  const std::optional<BigNumber> raised = BigNumber::power(term, times);
  if (!raised) {
    return std::nullopt;
  }
  return degree == 1 ? raised->asWord() : wholeRoot(*raised, degree);
}

std::uint64_t magnitude(std::int64_t number) {
  const auto bits = static_cast<std::uint64_t>(number);
  return number < 0 ? 0 - bits : bits;
}

}  // namespace

ArithmeticError power(Fraction base, Fraction exponent, Value& result) {
  if (!std::in_range<std::int32_t>(exponent.numerator) ||
      !std::in_range<std::int32_t>(exponent.denominator)) {
    return ArithmeticError::Overflow;
  }
  const std::uint64_t times = magnitude(exponent.numerator);
  const std::uint64_t degree = magnitude(exponent.denominator);
  const bool isNegative = base.numerator < 0 && times % 2 == 1;
  if (isNegative && degree % 2 == 0) {
    return ArithmeticError::EvenRootOfNegative;
  }
  std::optional<std::uint64_t> top = raiseTerm(magnitude(base.numerator), times, degree);
  std::optional<std::uint64_t> bottom = raiseTerm(magnitude(base.denominator), times, degree);
  if (!top || !bottom || *top == UINT64_MAX || *bottom == UINT64_MAX) {
    return ArithmeticError::Overflow;
  }
  if (exponent.numerator < 0) {
    std::swap(*top, *bottom);
  }
  return makeNumber(isNegative ? -Int128{*top} : Int128{*top}, *bottom, result);
}

}  // namespace fxdb::detail
