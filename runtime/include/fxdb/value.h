#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>

namespace fxdb {

namespace detail {
struct ValueBits;
}

struct Fraction {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  /// Compares the terms: 1/2 differs from 2/4.
  friend bool operator==(const Fraction&, const Fraction&) = default;
};

enum class ValueKind : std::uint8_t {
  Undefined,
  Boolean,
  Number,
  String,
  List,
  Object,
  Enumerator,
  Handle,
  Record,
  Effect,
  State,
  /// Of Rules and FXScript. fxlang has none.
  Float,
};

/// What a script computes with. It holds no pointer of the runtime's: strings, lists, objects and
/// records are read through the Machine that made them.
class Value {
 public:
  /// Undefined.
  constexpr Value() = default;

  static constexpr Value boolean(bool truth) { return {truth ? 1 : 0, kBooleanMeta}; }
  static constexpr Value integer(std::int64_t number) { return {number, 1}; }
  static constexpr Value floating(double number) {
    return {std::bit_cast<std::int64_t>(number), kFloatMeta};
  }
  /// In lowest terms. Undefined if the denominator is 0 or the result does not fit.
  static Value number(Fraction fraction);

  constexpr ValueKind kind() const {
    return meta_ > 0 ? ValueKind::Number : static_cast<ValueKind>((meta_ >> 8) & 0xFF);
  }
  constexpr bool isUndefined() const { return meta_ == 0; }
  constexpr bool isBoolean() const { return meta_ == kBooleanMeta; }
  constexpr bool isNumber() const { return meta_ > 0; }
  constexpr bool isInteger() const { return meta_ == 1; }

  /// False for anything but `true`.
  constexpr bool asBoolean() const { return isBoolean() && payload_ != 0; }
  /// 0 for anything but a number.
  constexpr Fraction asFraction() const {
    return isNumber() ? Fraction{payload_, meta_} : Fraction{};
  }
  /// Rounded toward zero; 0 for anything but a number.
  constexpr std::int64_t asInteger() const {
    if (isInteger()) {
      return payload_;
    }
    return isNumber() ? payload_ / meta_ : 0;
  }

  /// 0 for anything but a float.
  constexpr double asFloat() const {
    return meta_ == kFloatMeta ? std::bit_cast<double>(payload_) : 0;
  }

 private:
  friend struct detail::ValueBits;

  static constexpr std::int64_t kBooleanMeta = INT64_MIN | 0x0101;
  static constexpr std::int64_t kFloatMeta = INT64_MIN | 0x0B06;

  constexpr Value(std::int64_t payload, std::int64_t meta) : payload_(payload), meta_(meta) {}

  // A positive meta is the denominator of a number. Any other says what the payload is.
  std::int64_t payload_ = 0;
  std::int64_t meta_ = 0;
};

static_assert(sizeof(Value) == 16 && std::is_trivially_copyable_v<Value>);

}  // namespace fxdb
