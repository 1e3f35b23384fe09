#pragma once

#include <cstdint>

#include "fxdb/value.h"
#include "runtime/format/layout.h"

namespace fxdb::detail {

/// The layout of a Value, which constants in a pack share.
///
/// For anything but a number, meta holds the type id (bits 0-7), the kind (8-15), whether the
/// contents are on the heap (16) and, if so, the heap's owner (17-31) and epoch (32-62). Bit 63 is
/// set unless the value is undefined. See host_values.h for the values that a game holds.
struct ValueBits {
  static constexpr std::int64_t kHeapBit = 1 << 16;
  static constexpr std::int64_t kOwnerBits = 0xFFFE0000;
  static constexpr std::int64_t kEpochMask = 0x7FFFFFFF;

  static constexpr Value make(std::int64_t payload, std::int64_t meta) { return {payload, meta}; }
  static constexpr std::int64_t payload(Value value) { return value.payload_; }
  static constexpr std::int64_t meta(Value value) { return value.meta_; }
};

constexpr std::int64_t payloadOf(Value value) { return ValueBits::payload(value); }
constexpr std::int64_t metaOf(Value value) { return ValueBits::meta(value); }

/// Copies a word at a time. A value is often written that way, and a processor that is asked for
/// both words at once has to wait until those writes are done.
constexpr Value copyOf(const Value& value) {
  return ValueBits::make(payloadOf(value), metaOf(value));
}

constexpr std::int64_t metaFor(ValueKind kind, TypeId type) {
  return INT64_MIN | (static_cast<std::int64_t>(kind) << 8) | type;
}

constexpr Value makeValue(ValueKind kind, TypeId type, std::int64_t payload) {
  return ValueBits::make(payload, metaFor(kind, type));
}

constexpr TypeId typeOf(Value value) {
  return value.isNumber() ? kNumberType : static_cast<TypeId>(metaOf(value) & 0xFF);
}

constexpr bool sameBits(Value left, Value right) {
  return payloadOf(left) == payloadOf(right) && metaOf(left) == metaOf(right);
}

constexpr bool isOnHeap(Value value) {
  return metaOf(value) < 0 && (metaOf(value) & ValueBits::kHeapBit) != 0;
}

/// Whether it equals a value with the same meta word just when their payloads are the same.
constexpr bool isToldByItsBits(Value value) {
  return value.isNumber() ||
         (!isOnHeap(value) && value.kind() != ValueKind::List && value.kind() != ValueKind::State);
}

/// Two 32-bit halves in a payload: an offset and a size, an owner and an effect, and so on.
constexpr std::int64_t joinHalves(std::uint32_t low, std::uint32_t high) {
  return static_cast<std::int64_t>((std::uint64_t{high} << 32U) | low);
}
constexpr std::uint32_t lowHalf(Value value) {
  return static_cast<std::uint32_t>(payloadOf(value));
}
constexpr std::uint32_t highHalf(Value value) {
  return static_cast<std::uint32_t>(static_cast<std::uint64_t>(payloadOf(value)) >> 32U);
}

constexpr Value symbolValue(Symbol symbol) {
  return makeValue(ValueKind::String, kStringType, symbol);
}
constexpr bool isSymbol(Value value) {
  return metaOf(value) == metaFor(ValueKind::String, kStringType);
}

constexpr Value enumeratorValue(TypeId type, std::int64_t position) {
  return makeValue(ValueKind::Enumerator, type, position);
}

/// A list whose elements are among the pack's constants.
constexpr Value constantList(std::uint32_t first, std::uint32_t count) {
  return makeValue(ValueKind::List, kListType, joinHalves(first, count));
}

static_assert(sameBits(Value::floating(0), makeValue(ValueKind::Float, kFloatType, 0)));
static_assert(sameBits(Value::boolean(true), makeValue(ValueKind::Boolean, kBooleanType, 1)));

}  // namespace fxdb::detail
