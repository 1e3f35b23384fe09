#pragma once

// Numbers of about 106 bits, from the four operations that IEEE 754 makes the same everywhere. The
// compiler must not fuse or reorder them, so a library that uses these needs fxdb_keep_rounding.

namespace fxdb::detail {

/// The sum of its parts. `low` is within the rounding error of `high`.
struct DoubleDouble {
  double high = 0;
  double low = 0;
};

/// Knuth's two-sum.
constexpr DoubleDouble exactSum(double left, double right) {
  const double sum = left + right;
  const double ofRight = sum - left;
  return {sum, (left - (sum - ofRight)) + (right - ofRight)};
}

/// Dekker's product, for factors far from overflow.
constexpr DoubleDouble exactProduct(double left, double right) {
  const auto halves = [](double number) -> DoubleDouble {
    const double spread = number * (0x1p27 + 1);
    const double high = spread - (spread - number);
    return {high, number - high};
  };
  const DoubleDouble a = halves(left);
  const DoubleDouble b = halves(right);
  const double product = left * right;
  const double ofHighs = (a.high * b.high) - product;
  return {product, ofHighs + (a.high * b.low) + (a.low * b.high) + (a.low * b.low)};
}

constexpr DoubleDouble operator-(DoubleDouble number) { return {-number.high, -number.low}; }

constexpr DoubleDouble operator+(DoubleDouble left, DoubleDouble right) {
  const DoubleDouble sum = exactSum(left.high, right.high);
  return exactSum(sum.high, sum.low + (left.low + right.low));
}

constexpr DoubleDouble operator*(DoubleDouble left, DoubleDouble right) {
  const DoubleDouble product = exactProduct(left.high, right.high);
  return exactSum(product.high, product.low + ((left.high * right.low) + (left.low * right.high)));
}

}  // namespace fxdb::detail
