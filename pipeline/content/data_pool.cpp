#include "pipeline/content/data_pool.h"

#include <algorithm>
#include <array>

namespace fxdb::pipeline {

namespace {

/// Most differ within a few characters, which is found sooner than memcmp can be called.
std::strong_ordering compareTexts(std::string_view left, std::string_view right) {
  const auto [inLeft, inRight] = std::ranges::mismatch(left, right);
  if (inLeft == left.end() || inRight == right.end()) {
    return left.size() <=> right.size();
  }
  return static_cast<unsigned char>(*inLeft) <=> static_cast<unsigned char>(*inRight);
}

}  // namespace

Datum DataPool::add(DatumTag tag, std::uint32_t record, std::span<const Datum> items) {
  const Datum block(tag, size32(words_));
  words_.emplace_back(size32(items));
  words_.emplace_back(record);
  words_.insert(words_.end(), items.begin(), items.end());
  return block;
}

Datum DataPool::addNumber(Fraction number) {
  if (number.denominator == 1 && number.numerator >= -Datum::kMaxInteger &&
      number.numerator <= Datum::kMaxInteger) {
    return {DatumTag::Integer, static_cast<std::uint32_t>(number.numerator)};
  }
  const auto half = [](std::int64_t term, int shift) {
    return Datum(static_cast<std::uint32_t>(term >> shift));
  };
  return add(DatumTag::Wide, 0,
             std::array{half(number.numerator, 0), half(number.numerator, 32),
                        half(number.denominator, 0), half(number.denominator, 32)});
}

Datum DataPool::addBlock(DatumTag tag, std::span<const Datum> items) {
  if (tag != DatumTag::Set || items.size() != 1 || items[0].tag() != DatumTag::Text) {
    return add(tag, 0, items);
  }
  const Symbol symbol = items[0].payload();
  if (symbol >= setsOfOneText_.size()) {
    setsOfOneText_.resize(symbol + 1);
  }
  Datum& set = setsOfOneText_[symbol];
  set = set == Datum() ? add(tag, 0, items) : set;
  return set;
}

Datum DataPool::addRecord(std::uint32_t record, std::span<const Datum> fields) {
  return add(DatumTag::Record, record, fields);
}

std::strong_ordering DataPool::compare(Datum left, Datum right, Texts strings) const {
  if (left == right || left.tag() != right.tag()) {
    return left.tag() <=> right.tag();
  }
  if (left.tag() == DatumTag::Text) {
    return compareTexts(strings[left.payload()], strings[right.payload()]);
  }
  if (!left.isBlock()) {
    return left.integer() <=> right.integer();
  }
  const std::span<const Datum> a = items(left);
  const std::span<const Datum> b = items(right);
  return std::lexicographical_compare_three_way(
      a.begin(), a.end(), b.begin(), b.end(), [&](Datum x, Datum y) {
        return left.tag() == DatumTag::Wide ? x.word() <=> y.word() : compare(x, y, strings);
      });
}

}  // namespace fxdb::pipeline
