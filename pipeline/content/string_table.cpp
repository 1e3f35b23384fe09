#include "pipeline/content/string_table.h"

#include <algorithm>

namespace fxdb::pipeline {

std::size_t StringTable::slotOf(std::string_view text) const {
  const std::size_t mask = index_.size() - 1;
  std::size_t slot = detail::hash64(text) & mask;
  while (index_[slot] != kNone && strings_[index_[slot]] != text) {
    slot = (slot + 1) & mask;
  }
  return slot;
}

Symbol StringTable::add(std::string_view text) {
  Symbol& slot = index_[slotOf(text)];
  if (slot != kNone) {
    return slot;
  }
  slot = size32(strings_);
  auto* copy = static_cast<char*>(bytes_.allocate(text.size(), 1));
  std::ranges::copy(text, copy);
  strings_.emplace_back(copy, text.size());
  if (3 * strings_.size() > 2 * index_.size()) {
    index_.assign(2 * index_.size(), kNone);
    for (Symbol symbol = 0; symbol < strings_.size(); ++symbol) {
      index_[slotOf(strings_[symbol])] = symbol;
    }
  }
  return size32(strings_) - 1;
}

}  // namespace fxdb::pipeline
