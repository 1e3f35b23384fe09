#include "pipeline/base/string_table.h"

#include <cstring>

namespace fxdb::pipeline {

namespace {

/// Most strings are a word or two, and are compared sooner than memcmp can be called.
bool areSame(std::string_view left, std::string_view right) {
  const std::size_t size = left.size();
  const auto endsAgree = [&](std::size_t width) {
    return std::memcmp(left.data(), right.data(), width) == 0 &&
           std::memcmp(left.data() + size - width, right.data() + size - width, width) == 0;
  };
  if (size != right.size() || size < 2 || size > 16) {
    return left == right;
  }
  if (size >= 8) {
    return endsAgree(8);
  }
  return size >= 4 ? endsAgree(4) : endsAgree(2);
}

}  // namespace

std::size_t StringTable::slotOf(std::string_view text) const {
  const std::size_t mask = index_.size() - 1;
  std::size_t slot = detail::hash64(text) & mask;
  while (index_[slot] != kNone && !areSame(strings_[index_[slot]], text)) {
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
  text.copy(copy, text.size());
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
