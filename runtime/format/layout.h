#pragma once

// Facts about the pack that the writer and the reader must agree on.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace fxdb::detail {

static_assert(std::endian::native == std::endian::little, "packs are used in place");

inline constexpr std::uint32_t kPackVersion = 1;
inline constexpr std::size_t kChecksumSize = 16;

/// In any index: there is none.
inline constexpr std::uint32_t kNone = 0xFFFFFFFF;

/// An index into the pack's string table.
using Symbol = std::uint32_t;

using TypeId = std::uint16_t;
inline constexpr TypeId kUndefinedType = 0;
inline constexpr TypeId kBooleanType = 1;
inline constexpr TypeId kNumberType = 2;
inline constexpr TypeId kStringType = 3;
inline constexpr TypeId kListType = 4;
inline constexpr TypeId kObjectType = 5;
inline constexpr TypeId kFloatType = 6;
/// The standard library declares these two first.
inline constexpr TypeId kFirstNamedType = 8;
inline constexpr TypeId kEffectType = 8;
inline constexpr TypeId kStateType = 9;

/// A shape has one bit for each type.
inline constexpr std::size_t kMaxTypes = 128;
/// A call site has one bit for each tag.
inline constexpr std::size_t kMaxTags = 64;
/// Arguments are matched to parameters in a fixed array.
inline constexpr std::size_t kMaxParameters = 16;
inline constexpr std::size_t kMaxEventArguments = 16;
/// An effect's owner is an entry and one of its fields, in one word.
inline constexpr std::size_t kMaxEntries = std::size_t{1} << 24U;
inline constexpr std::size_t kMaxFields = 256;
/// Bounds the recursion of whatever walks fields and trees.
inline constexpr std::size_t kMaxDataDepth = 200;

inline constexpr std::uint32_t kDefaultOrder = 0xFFFFFFFF;

/// The variables that come from the listener and the dispatch.
enum class ContextSlot : std::uint8_t { Self, State, Holder, Origin };
inline constexpr std::size_t kContextSlots = 4;

struct Hash128 {
  std::uint64_t high = 0;
  std::uint64_t low = 0;

  friend bool operator==(const Hash128&, const Hash128&) = default;
};

Hash128 hash128(const void* bytes, std::size_t size);
std::uint64_t hash64(std::string_view bytes);

constexpr std::uint32_t hashEntryKey(std::uint32_t kind, Symbol id) {
  const std::uint64_t key = (std::uint64_t{kind} << 32U) | id;
  return static_cast<std::uint32_t>((key * 0x9E3779B97F4A7C15U) >> 32U);
}

constexpr std::size_t wordsForBits(std::size_t bits) { return (bits + 63) / 64; }

}  // namespace fxdb::detail
