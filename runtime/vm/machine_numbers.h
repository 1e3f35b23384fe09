#pragma once

// The arithmetic of the languages that have floats, or integers that wrap. Lowering folds constants
// with these too, so that both agree. They read only a value's bits, so any value is safe.

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "runtime/format/opcodes.h"
#include "runtime/format/value_bits.h"
#include "runtime/vm/float_power.h"

namespace fxdb::detail {

/// Toward zero. A float out of range gives the nearest integer; NaN and a string give 0.
inline std::int64_t toMachineInteger(Value value) {
  if (value.kind() != ValueKind::Float) {
    return value.isBoolean() ? payloadOf(value) : value.asInteger();
  }
  constexpr double kLimit = 0x1p63;
  const double number = value.asFloat();
  if (std::isnan(number) || std::abs(number) >= kLimit) {
    return std::isnan(number) ? 0 : (number > 0 ? INT64_MAX : INT64_MIN);
  }
  return static_cast<std::int64_t>(number);
}

inline double toMachineFloat(Value value) {
  return value.kind() == ValueKind::Float ? value.asFloat()
                                          : static_cast<double>(toMachineInteger(value));
}

/// Processors give a NaN different bits, which no script can see, and no save may show.
inline double withPlainNan(double number) {
  return std::isnan(number) ? std::numeric_limits<double>::quiet_NaN() : number;
}

/// For the operations from FloatAdd to FloatEqual.
inline Value applyToFloats(Op op, Value leftValue, Value rightValue) {
  const auto left = std::bit_cast<double>(payloadOf(leftValue));
  const auto right = std::bit_cast<double>(payloadOf(rightValue));
  switch (op) {
    case Op::FloatAdd:
      return Value::floating(left + right);
    case Op::FloatSubtract:
      return Value::floating(left - right);
    case Op::FloatMultiply:
      return Value::floating(left * right);
    case Op::FloatDivide:
      return Value::floating(left / right);
    case Op::FloatRemainder:
      return Value::floating(std::fmod(left, right));
    case Op::FloatPower:
      return Value::floating(floatPower(left, right));
    case Op::FloatLess:
      return Value::boolean(left < right);
    case Op::FloatLessEqual:
      return Value::boolean(left <= right);
    default:
      return Value::boolean(left == right);
  }
}

/// For the operations from WrapAdd to ShiftRight. Gives the reason if it cannot, and otherwise
/// null.
inline const char* applyWrapping(Op op, std::int64_t left, std::int64_t right, Value& result) {
  const auto a = static_cast<std::uint64_t>(left);
  const auto b = static_cast<std::uint64_t>(right);
  if ((op == Op::WrapDivide || op == Op::WrapRemainder) && right == 0) {
    return "division by zero";
  }
  if ((op == Op::ShiftLeft || op == Op::ShiftRight) && right < 0) {
    return "a shift by a negative count";
  }
  const auto bits = [&]() -> std::uint64_t {
    switch (op) {
      case Op::WrapAdd:
        return a + b;
      case Op::WrapSubtract:
        return a - b;
      case Op::WrapMultiply:
        return a * b;
      case Op::WrapDivide:
        return right == -1 ? 0 - a : static_cast<std::uint64_t>(left / right);
      case Op::WrapRemainder:
        return right == -1 ? 0 : static_cast<std::uint64_t>(left % right);
      case Op::BitAnd:
        return a & b;
      case Op::BitOr:
        return a | b;
      case Op::BitXor:
        return a ^ b;
      case Op::ShiftLeft:
        return b >= 64 ? 0 : a << b;
      default:
        return static_cast<std::uint64_t>(left >> (b >= 64 ? 63 : b));
    }
  };
  result = Value::integer(static_cast<std::int64_t>(bits()));
  return nullptr;
}

}  // namespace fxdb::detail
