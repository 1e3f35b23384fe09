#include "runtime/platform/fallbacks.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "fxdb/detail/native.h"
#include "runtime/platform/compiler.h"

namespace fxdb::test {
namespace {

TEST(Fallbacks, ATypeWithoutAReadableNameIsKnownByItsAddressAlone) {
  EXPECT_EQ(detail::hashTypeName("NativeKey keyOfExactly() [T = Boat *]") % 2, 0U);
  EXPECT_EQ(detail::hashTypeName("keyOfExactly") % 2, 1U);
}

// Elsewhere there is nothing to compare the fallbacks with.
#ifdef FXDB_HAS_INT128

/// The edges of a word and of its halves, then numbers of any width.
std::vector<std::uint64_t> wordsToTry() {
  std::vector<std::uint64_t> words = {0, 2};
  for (const std::uint64_t edge : {1ULL, 1ULL << 32U, 1ULL << 63U}) {
    words.insert(words.end(), {edge, 0 - edge, edge - 1, ~edge});
  }
  std::mt19937_64 random(1);
  for (unsigned shift = 0; shift < 64; shift += 21) {
    words.push_back(random() >> shift);
  }
  return words;
}

template <typename Own>
Own asFallback(detail::Uint128 bits) {
  return (Own(static_cast<std::uint64_t>(bits >> 64U)) << 64) + static_cast<std::uint64_t>(bits);
}

template <typename Own, typename Native>
bool operatorsAgree(detail::Uint128 a, detail::Uint128 b) {
  const auto same = [](Own own, detail::Uint128 bits) {
    return static_cast<std::uint64_t>(own) == static_cast<std::uint64_t>(bits) &&
           static_cast<std::uint64_t>(own >> 64) == static_cast<std::uint64_t>(bits >> 64U);
  };
  const Own x = asFallback<Own>(a);
  const Own y = asFallback<Own>(b);
  const auto left = static_cast<Native>(a);
  const auto right = static_cast<Native>(b);
  const int count = static_cast<int>((a + b) % 131 % 128);
  const bool canDivide = b != 0 && (a != detail::Uint128{1} << 127U || b + 1 != 0);
  return same(x + y, a + b) && same(x - y, a - b) && same(x * y, a * b) && same(-x, 0 - a) &&
         same(x << count, a << count) && same(x >> count, left >> count) &&
         (x <=> y) == (left <=> right) && (x == y) == (a == b) &&
         (!canDivide || (same(x / y, left / right) && same(x % y, left % right)));
}

TEST(Fallbacks, WideIntegersAgreeWithTheCompilers) {
  using detail::fallback::Integer128;
  const std::vector<std::uint64_t> words = wordsToTry();
  std::vector<detail::Uint128> numbers;
  for (const std::uint64_t high : words) {
    for (const std::uint64_t low : words) {
      numbers.push_back((detail::Uint128{high} << 64U) | low);
    }
  }
  for (std::size_t a = 0; a < numbers.size(); ++a) {
    for (std::size_t b = 0; b < numbers.size(); ++b) {
      ASSERT_TRUE((operatorsAgree<Integer128<true>, detail::Int128>(numbers[a], numbers[b]) &&
                   operatorsAgree<Integer128<false>, detail::Uint128>(numbers[a], numbers[b])))
          << a << " and " << b;
    }
  }
}

TEST(Fallbacks, OverflowChecksAgreeWithTheCompilers) {
  namespace fallback = detail::fallback;
  const std::vector<std::uint64_t> words = wordsToTry();
  for (const std::uint64_t left : words) {
    for (const std::uint64_t right : words) {
      const auto a = static_cast<std::int64_t>(left);
      const auto b = static_cast<std::int64_t>(right);
      std::int64_t own = 0;
      std::int64_t native = 0;
      ASSERT_EQ(fallback::addOverflow(a, b, &own), FXDB_ADD_OVERFLOW(a, b, &native));
      ASSERT_EQ(own, native);
      ASSERT_EQ(fallback::subtractOverflow(a, b, &own), FXDB_SUBTRACT_OVERFLOW(a, b, &native));
      ASSERT_EQ(own, native);
      ASSERT_EQ(fallback::multiplyOverflow(a, b, &own), FXDB_MULTIPLY_OVERFLOW(a, b, &native));
      ASSERT_EQ(own, native);
    }
  }
}

#endif

}  // namespace
}  // namespace fxdb::test
