#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "fxdb/value.h"
#include "pipeline/base/string_table.h"

namespace fxdb::pipeline {

/// Field values as they are read, in the pack's own form but with little shared yet.
class DataPool {
 public:
  Datum addNumber(Fraction number);
  /// A list, set or map.
  Datum addBlock(DatumTag tag, std::span<const Datum> items);
  Datum addRecord(std::uint32_t record, std::span<const Datum> fields);

  /// In words.
  std::size_t size() const { return words_.size(); }

  /// Valid until something is added.
  std::span<const Datum> items(Datum block) const {
    return std::span(words_).subspan(block.payload() + kHeaderWords,
                                     words_[block.payload()].word());
  }
  std::uint32_t recordOf(Datum record) const { return words_[record.payload() + 1].word(); }

  /// An order that depends on meaning alone.
  std::strong_ordering compare(Datum left, Datum right, Texts strings) const;

 private:
  /// The number of items, and the record if it is one.
  static constexpr std::size_t kHeaderWords = 2;

  Datum add(DatumTag tag, std::uint32_t record, std::span<const Datum> items);

  std::vector<Datum> words_;
  /// By symbol. Such sets are most of the blocks in a learnset.
  std::vector<Datum> setsOfOneText_;
};

}  // namespace fxdb::pipeline
