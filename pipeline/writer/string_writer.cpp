#include "pipeline/writer/string_writer.h"

#include <algorithm>
#include <bit>

namespace fxdb::pipeline {
namespace {

std::vector<Symbol> indexTexts(Texts texts) {
  std::vector<Symbol> index(std::bit_ceil(texts.size() + (texts.size() / 2) + 1), kNone);
  const std::size_t mask = index.size() - 1;
  for (Symbol symbol = 0; symbol < texts.size(); ++symbol) {
    std::size_t slot = detail::hash64(texts[symbol]) & mask;
    while (index[slot] != kNone) {
      slot = (slot + 1) & mask;
    }
    index[slot] = symbol;
  }
  return index;
}

}  // namespace

Symbol StringWriter::add(Symbol symbol) {
  if (symbol == kNone) {
    return kNone;
  }
  if (symbol >= packed_.size()) {
    packed_.resize(2 * (std::size_t{symbol} + 1), kNone);
  }
  packed_[symbol] = size32(original_);
  original_.push_back(symbol);
  return packed_[symbol];
}

PackedStrings StringWriter::finish(const StringTable& strings) {
  PackedStrings packed;
  packed.texts.reserve(strings.size());
  for (const Symbol symbol : original_) {
    packed.texts.push_back(strings[symbol]);
  }
  packed_.resize(strings.size(), kNone);
  for (Symbol symbol = 0; symbol < strings.size(); ++symbol) {
    if (packed_[symbol] == kNone) {
      packed.texts.push_back(strings[symbol]);
    }
  }
  std::sort(packed.texts.begin() + std::ssize(original_), packed.texts.end());

  packed.index = indexTexts(packed.texts);
  packed.idBits.resize(detail::wordsForBits(strings.size()));
  packed.offsets.push_back(0);
  for (Symbol symbol = 0; symbol < strings.size(); ++symbol) {
    const std::string_view text = packed.texts[symbol];
    packed.bytes.insert(packed.bytes.end(), text.begin(), text.end());
    packed.offsets.push_back(size32(packed.bytes));
    if (detail::isId(text)) {
      packed.idBits[symbol / 64] |= std::uint64_t{1} << (symbol % 64);
    }
  }
  return packed;
}

}  // namespace fxdb::pipeline
