#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/pack/pack_data.h"
#include "runtime/platform/compiler.h"
#include "runtime/platform/pages.h"

namespace fxdb::detail {

/// The datums that are known to be valid: scalars within their limits, and the blocks added so far.
/// It tests a word by tables alone, since a branch on its tag would often be mispredicted.
///
/// There is one Mark for two words of data. It has the depth of the block that starts in them,
/// above a code for its tag and for which of the two it starts at.
template <typename Mark>
class DatumTable {
  static constexpr unsigned kCodeBits = 4;

 public:
  static constexpr std::size_t kDepths = (std::numeric_limits<Mark>::max() >> kCodeBits) + 1;

  explicit DatumTable(const PackData& pack)
      : marks_(makeZeroedVector<Mark>((pack.data.size() / 2) + 2)) {
    for (std::uint32_t form = 0; form < kForms; ++form) {
      describe(pack, form);
    }
    for (std::uint32_t type = kFirstNamedType; type < pack.typeCount(); ++type) {
      const std::uint32_t count = std::min(pack.type(type).values()->size(), 1U << 16U);
      enumeratorLimits_[type] = Datum::enumerator(type, 0).payload() + count;
    }
  }

  void add(Datum block, std::size_t depth) {
    Mark& mark = marks_[placeOf(block)];
    if (mark == 0) {
      mark = static_cast<Mark>((depth << kCodeBits) | codes_[block.word() % kForms]);
    } else {
      displaced_.emplace(block.word(), depth);
    }
  }

  /// How deeply the words nest. `depthOfOther` is asked about each that is not known to be valid.
  template <typename DepthOfOther>
  FXDB_ALWAYS_INLINE std::size_t deepestOf(std::span<const std::uint32_t> words,
                                           DepthOfOther depthOfOther) const {
    const Mark* marks = marks_.data();
    std::size_t deepest = 0;
    for (const std::uint32_t word : words) {
      const Datum datum(word);
      const std::uint32_t form = word % kForms;
      const std::uint32_t type = datum.enumerationType() & typeMasks_[form];
      if (datum.payload() >= limits_[form] + enumeratorLimits_[type]) [[unlikely]] {
        deepest = std::max(deepest, depthOfOther(datum) << kCodeBits);
        continue;
      }
      std::size_t mark = marks[placeOf(datum) & blockMasks_[form]];
      if (mark % (1U << kCodeBits) != codes_[form]) [[unlikely]] {
        const auto found = displaced_.find(word);
        mark = (found == displaced_.end() ? depthOfOther(datum) : found->second) << kCodeBits;
      }
      deepest = std::max(deepest, mark);
    }
    return deepest >> kCodeBits;
  }

 private:
  /// A word's form is its tag and the lowest bit of its payload.
  static constexpr std::uint32_t kForms = 32;
  using ByForm = std::array<std::uint32_t, kForms>;

  /// The first mark stays 0, and stands for every scalar.
  static std::uint32_t placeOf(Datum block) { return (block.payload() / 2) + 1; }

  void describe(const PackData& pack, std::uint32_t form) {
    const Datum sample(form);
    if (sample.isBlock() && sample.tag() <= DatumTag::Record) {
      const auto number =
          static_cast<std::uint32_t>(sample.tag()) - static_cast<std::uint32_t>(DatumTag::Wide) + 1;
      limits_[form] = static_cast<std::uint32_t>(pack.data.size());
      blockMasks_[form] = UINT32_MAX;
      codes_[form] = (2 * number) + sample.payload();
    } else if (sample.tag() == DatumTag::Enumerator) {
      typeMasks_[form] = kMaxTypes - 1;
    } else if (sample.tag() == DatumTag::Text) {
      limits_[form] = static_cast<std::uint32_t>(pack.symbolCount());
    } else if (sample.tag() <= DatumTag::Integer) {
      limits_[form] = sample.tag() == DatumTag::Absent ? 1 : UINT32_MAX;
    }
  }

  std::vector<Mark> marks_;
  /// The depths of the few blocks that start right after an empty one, which has their mark.
  std::unordered_map<std::uint32_t, std::size_t> displaced_;
  /// Of the payload. An enumerator's is that of its type.
  ByForm limits_ = {};
  ByForm typeMasks_ = {};
  ByForm blockMasks_ = {};
  ByForm codes_ = {};
  std::array<std::uint32_t, kMaxTypes> enumeratorLimits_ = {};
};

}  // namespace fxdb::detail
