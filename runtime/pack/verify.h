#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>

#include "fxdb/pack.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::detail {

/// False if no bytes after these could make a pack of them.
bool canStartAPack(std::span<const std::uint8_t> start);

/// Checks the identifier and version and, unless trusted, the checksum and the FlatBuffer.
std::optional<Error> verifyEnvelope(std::span<const std::uint8_t> file, Trust trust);

/// Checks every index in the pack, so that nothing that reads it can go out of bounds.
std::optional<Error> verifyContents(const PackData& pack);

/// Both of those.
std::optional<Error> verifyBytes(std::span<const std::uint8_t> file);

// The parts of verifyContents. Each relies on those above it.
bool verifyStrings(const PackData& pack);
bool verifyApi(const PackData& pack);
bool verifyData(const PackData& pack);
bool verifyCode(const PackData& pack);
bool verifySources(const PackData& pack);

inline bool isWithin(const fb::Range& range, std::size_t size) {
  return std::uint64_t{range.first()} + range.count() <= size;
}

inline bool isNoneOrBelow(std::uint32_t index, std::size_t size) {
  return index == kNone || index < size;
}

inline bool isEnumerator(const PackData& pack, std::uint32_t type, std::uint64_t value) {
  return type >= kFirstNamedType && type < pack.typeCount() &&
         value < pack.type(type).values()->size();
}

/// A search ends at an empty slot, so each stretch of a hash index must have one. In an index that
/// is two thirds full, one stretch in 10^16 lacks it by chance.
template <typename Slot, typename IsEmpty>
bool isSearchable(std::span<const Slot> index, IsEmpty isEmpty) {
  const std::size_t stretch = std::min<std::size_t>(index.size(), 512);
  bool holds = std::has_single_bit(index.size());
  for (std::size_t first = 0; holds && first < index.size(); first += stretch) {
    holds = std::ranges::any_of(index.subspan(first, stretch), isEmpty);
  }
  return holds;
}

/// std::ranges::any_of in a form that compilers vectorise. `test` gives 0 or 1.
template <typename Test>
bool isAnyWord(std::span<const std::uint32_t> words, Test test) {
  constexpr std::size_t kChunk = 4;
  std::array<std::uint32_t, kChunk> found = {};
  for (; words.size() >= kChunk; words = words.subspan(kChunk)) {
    for (std::size_t lane = 0; lane < kChunk; ++lane) {
      found[lane] |= test(words[lane]);
    }
  }
  std::uint32_t any = std::reduce(found.begin(), found.end(), 0U, std::bit_or());
  for (const std::uint32_t word : words) {
    any |= test(word);
  }
  return any != 0;
}

/// The FlatBuffers verifier checks the alignment of a vector's length, but not of its elements.
template <typename T>
bool isAligned(std::span<const T> elements) {
  return elements.empty() || reinterpret_cast<std::uintptr_t>(elements.data()) % alignof(T) == 0;
}

}  // namespace fxdb::detail
