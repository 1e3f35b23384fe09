#pragma once

#include <cstdint>

#include "runtime/format/value_bits.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::detail {

/// The meta word of no value.
inline constexpr std::int64_t kImpossibleMeta = -1;

/// The usual values of a declared type, which two comparisons tell to need no conversion. A value
/// that does not meet it may still fit the type.
struct Expectation {
  bool isMetBy(Value value) const { return metaOf(value) == meta && covers(payloadOf(value)); }
  bool covers(std::int64_t payload) const {
    return static_cast<std::uint64_t>(payload) - static_cast<std::uint64_t>(lowest) <= width;
  }
  /// The same, for those of its payloads that lie in a range.
  Expectation within(std::int64_t min, std::int64_t max) const;

  std::int64_t meta = kImpossibleMeta;
  std::int64_t lowest = INT64_MIN;
  std::uint64_t width = UINT64_MAX;
};

Expectation expectationOf(const PackData& pack, const fb::Shape& shape);

/// Of the values of a named type that are not on the heap.
std::int64_t metaOfNamedType(const PackData& pack, TypeId type);

}  // namespace fxdb::detail
