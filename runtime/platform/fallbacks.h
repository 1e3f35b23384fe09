#pragma once

// Standard C++ for the arithmetic that compiler.h otherwise takes from the compiler.

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <utility>

namespace fxdb::detail::fallback {

/// Acts as a built-in integer of 128 bits does, and wraps on overflow.
template <bool IsSigned>
class Integer128 {
 public:
  constexpr Integer128() = default;
  template <std::integral T>
  constexpr Integer128(T number)
      : high_(std::cmp_less(number, 0) ? UINT64_MAX : 0),
        low_(static_cast<std::uint64_t>(number)) {}

  template <std::integral T>
    requires(!std::same_as<T, bool>)
  constexpr explicit operator T() const {
    return static_cast<T>(low_);
  }

  friend constexpr bool operator==(const Integer128&, const Integer128&) = default;
  friend constexpr std::strong_ordering operator<=>(Integer128 a, Integer128 b) {
    constexpr std::uint64_t kSignBit = IsSigned ? std::uint64_t{1} << 63U : 0;
    return a.high_ == b.high_ ? a.low_ <=> b.low_ : (a.high_ ^ kSignBit) <=> (b.high_ ^ kSignBit);
  }

  friend constexpr Integer128 operator+(Integer128 a, Integer128 b) {
    const std::uint64_t low = a.low_ + b.low_;
    return {a.high_ + b.high_ + (low < a.low_ ? 1 : 0), low};
  }
  friend constexpr Integer128 operator-(Integer128 a, Integer128 b) {
    return {a.high_ - b.high_ - (a.low_ < b.low_ ? 1 : 0), a.low_ - b.low_};
  }
  constexpr Integer128 operator-() const { return Integer128() - *this; }

  friend constexpr Integer128 operator*(Integer128 a, Integer128 b) {
    return {highProduct(a.low_, b.low_) + (a.high_ * b.low_) + (a.low_ * b.high_), a.low_ * b.low_};
  }
  friend constexpr Integer128 operator/(Integer128 a, Integer128 b) {
    const Integer128 quotient = divideUnsigned(a.magnitude(), b.magnitude());
    return a.isNegative() == b.isNegative() ? quotient : -quotient;
  }
  friend constexpr Integer128 operator%(Integer128 a, Integer128 b) { return a - (a / b * b); }

  /// Both take a count from 0 to 127.
  constexpr Integer128 operator<<(int count) const {
    if (count >= 64) {
      return {low_ << (count - 64), 0};
    }
    return count == 0 ? *this
                      : Integer128((high_ << count) | (low_ >> (64 - count)), low_ << count);
  }
  constexpr Integer128 operator>>(int count) const {
    return isNegative() ? inverted().shiftedRight(count).inverted() : shiftedRight(count);
  }

  constexpr Integer128& operator+=(Integer128 other) { return *this = *this + other; }
  constexpr Integer128& operator*=(Integer128 other) { return *this = *this * other; }
  constexpr Integer128& operator/=(Integer128 other) { return *this = *this / other; }
  constexpr Integer128& operator>>=(int count) { return *this = *this >> count; }

 private:
  constexpr Integer128(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}

  constexpr bool isNegative() const { return IsSigned && (high_ >> 63U) != 0; }
  constexpr Integer128 magnitude() const { return isNegative() ? -*this : *this; }
  constexpr Integer128 inverted() const { return {~high_, ~low_}; }
  constexpr int leadingZeros() const {
    return high_ != 0 ? std::countl_zero(high_) : 64 + std::countl_zero(low_);
  }
  constexpr Integer128 shiftedRight(int count) const {
    if (count >= 64) {
      return {0, high_ >> (count - 64)};
    }
    return count == 0 ? *this
                      : Integer128(high_ >> count, (low_ >> count) | (high_ << (64 - count)));
  }

  /// The upper word of a product, from those of the 32-bit halves.
  static constexpr std::uint64_t highProduct(std::uint64_t a, std::uint64_t b) {
    constexpr std::uint64_t kHalf = UINT32_MAX;
    const std::uint64_t lowest = (a & kHalf) * (b & kHalf);
    const std::uint64_t first = ((a >> 32U) * (b & kHalf)) + (lowest >> 32U);
    const std::uint64_t second = ((a & kHalf) * (b >> 32U)) + (first & kHalf);
    return ((a >> 32U) * (b >> 32U)) + (first >> 32U) + (second >> 32U);
  }

  static constexpr Integer128 divideUnsigned(Integer128 rest, Integer128 divisor) {
    if (rest.high_ == 0 && divisor.high_ == 0) {
      return rest.low_ / divisor.low_;
    }
    Integer128 quotient;
    for (int bit = divisor.leadingZeros() - rest.leadingZeros(); bit >= 0; --bit) {
      const Integer128 part = divisor << bit;
      if (std::pair(part.high_, part.low_) <= std::pair(rest.high_, rest.low_)) {
        rest = rest - part;
        quotient += Integer128(1) << bit;
      }
    }
    return quotient;
  }

  std::uint64_t high_ = 0;
  std::uint64_t low_ = 0;
};

/// Stores the low 64 bits, and says whether any more were needed. So do the three below.
constexpr bool narrowOverflow(Integer128<true> exact, std::int64_t* result) {
  *result = static_cast<std::int64_t>(exact);
  return exact != *result;
}

constexpr bool addOverflow(std::int64_t a, std::int64_t b, std::int64_t* result) {
  return narrowOverflow(Integer128<true>(a) + b, result);
}

constexpr bool subtractOverflow(std::int64_t a, std::int64_t b, std::int64_t* result) {
  return narrowOverflow(Integer128<true>(a) - b, result);
}

constexpr bool multiplyOverflow(std::int64_t a, std::int64_t b, std::int64_t* result) {
  return narrowOverflow(Integer128<true>(a) * b, result);
}

}  // namespace fxdb::detail::fallback
