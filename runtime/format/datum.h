#pragma once

#include <cstdint>

namespace fxdb::detail {

/// The tags from Wide to Record point at a block in the pack's data, which starts with a header:
/// the same tag, with the block's size (for a record, its record number) as the payload.
enum class DatumTag : std::uint8_t {
  Absent,
  Boolean,
  Integer,
  Text,
  Enumerator,
  Effect,
  /// An integer or fraction in four words: numerator, then denominator, low halves first.
  Wide,
  List,
  Set,
  /// Keys and values alternate.
  Map,
  Record,
  /// Only in a header: a Map in the smaller form that map_block.h describes.
  PaletteMap,
};

/// A field's value in one word: a tag in the low four bits and a payload above them.
class Datum {
 public:
  static constexpr std::uint32_t kMaxPayload = (1U << 28U) - 1;
  static constexpr std::int64_t kMaxInteger = (1 << 27) - 1;

  constexpr Datum() = default;
  constexpr explicit Datum(std::uint32_t word) : word_(word) {}
  constexpr Datum(DatumTag tag, std::uint32_t payload)
      : word_((payload << 4U) | static_cast<std::uint32_t>(tag)) {}

  static constexpr Datum enumerator(std::uint32_t type, std::uint32_t value) {
    return {DatumTag::Enumerator, (type << 16U) | value};
  }

  constexpr std::uint32_t word() const { return word_; }
  constexpr DatumTag tag() const { return static_cast<DatumTag>(word_ & 0xFU); }
  constexpr std::uint32_t payload() const { return word_ >> 4U; }
  constexpr bool isBlock() const { return tag() >= DatumTag::Wide; }

  constexpr std::int32_t integer() const { return static_cast<std::int32_t>(word_) >> 4; }
  constexpr std::uint32_t enumerationType() const { return payload() >> 16U; }
  constexpr std::uint32_t enumerationValue() const { return payload() & 0xFFFFU; }

  friend constexpr bool operator==(Datum, Datum) = default;

 private:
  std::uint32_t word_ = 0;
};

inline constexpr std::uint32_t kWideWords = 4;

}  // namespace fxdb::detail
