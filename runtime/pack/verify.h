#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "fxdb/pack.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::detail {

/// Checks the identifier and version and, unless trusted, the checksum and the FlatBuffer.
std::optional<Error> verifyEnvelope(std::span<const std::uint8_t> file, Trust trust);

/// Checks every index in the pack, so that nothing that reads it can go out of bounds.
std::optional<Error> verifyContents(const PackData& pack);

// The parts of verifyContents. Each relies on those above it.
bool verifyStrings(const PackData& pack);
bool verifyApi(const PackData& pack);
bool verifyData(const PackData& pack);
bool verifyCode(const PackData& pack);
bool verifySources(const PackData& pack);

inline bool isWithin(const fb::Range& range, std::size_t size) {
  return std::size_t{range.first()} + range.count() <= size;
}

inline bool isNoneOrBelow(std::uint32_t index, std::size_t size) {
  return index == kNone || index < size;
}

inline bool isEnumerator(const PackData& pack, std::uint32_t type, std::uint64_t value) {
  return type >= kFirstNamedType && type < pack.typeCount() &&
         value < pack.type(type).values()->size();
}

/// The FlatBuffers verifier checks the alignment of a vector's length, but not of its elements.
template <typename T>
bool isAligned(std::span<const T> elements) {
  return elements.empty() || reinterpret_cast<std::uintptr_t>(elements.data()) % alignof(T) == 0;
}

}  // namespace fxdb::detail
