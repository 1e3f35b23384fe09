#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "runtime/format/datum.h"

namespace fxdb::detail {

/// Reads the words after a map's header, in either form.
///
/// A map from text to a few different values, such as a learnset, is smaller as a PaletteMap: the
/// number of pairs, one word for each pair, and then each value once. A pair is its key's symbol
/// above the position of its value.
class MapBlock {
 public:
  static constexpr std::uint32_t kPositionBits = 8;
  static constexpr std::uint32_t kMaxPalette = 1U << kPositionBits;
  static constexpr std::uint32_t kMaxSymbol = UINT32_MAX >> kPositionBits;

  MapBlock(Datum header, std::span<const std::uint32_t> words)
      : words_(words), hasPalette_(header.tag() == DatumTag::PaletteMap) {}

  std::size_t size() const { return hasPalette_ ? words_[0] : words_.size() / 2; }
  Datum key(std::size_t pair) const {
    return hasPalette_ ? Datum(DatumTag::Text, words_[1 + pair] >> kPositionBits)
                       : Datum(words_[2 * pair]);
  }
  Datum value(std::size_t pair) const {
    return Datum(
        words_[hasPalette_ ? 1 + size() + (words_[1 + pair] % kMaxPalette) : (2 * pair) + 1]);
  }

 private:
  std::span<const std::uint32_t> words_;
  bool hasPalette_;
};

}  // namespace fxdb::detail
