#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>

#include "runtime/base/invariant.h"
#include "runtime/battle/data/abandon.h"

namespace fxdb::battle::core {

/// A short list that lives inside its owner, and is as trivial to copy as its elements.
/// Adding to a full one abandons the rule.
template <typename T, std::size_t Capacity>
class InlineVector {
 public:
  static_assert(Capacity <= UINT8_MAX);

  // User-provided, so that `= {}` does not zero the unused room.
  InlineVector() {}
  InlineVector(std::initializer_list<T> items) {
    for (const T& item : items) {
      add(item);
    }
  }

  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T& operator[](std::size_t index) {
    FXDB_ASSERT(index < size_);
    return items_[index];
  }
  const T& operator[](std::size_t index) const {
    FXDB_ASSERT(index < size_);
    return items_[index];
  }
  bool contains(const T& item) const { return std::find(begin(), end(), item) != end(); }

  T& add(const T& item) {
    if (size_ >= Capacity) [[unlikely]] {
      abandonForLength(Capacity);
    }
    return *std::construct_at(items_ + size_++, item);
  }
  void addAll(std::span<const T> items) {
    for (const T& item : items) {
      add(item);
    }
  }
  void clear() { size_ = 0; }
  template <typename Predicate>
  void eraseIf(Predicate predicate) {
    size_ = static_cast<std::uint8_t>(std::remove_if(begin(), end(), predicate) - begin());
  }

  friend bool operator==(const InlineVector& left, const InlineVector& right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
  }

 private:
  std::uint8_t size_ = 0;
  // In a union, so that only the elements in use are ever constructed.
  union {
    T items_[Capacity];
  };
};

/// A pointer to the first element that matches, or null.
template <typename Range, typename Predicate>
auto* findIf(Range& range, Predicate predicate) {
  const auto found = std::find_if(range.begin(), range.end(), predicate);
  return found == range.end() ? nullptr : &*found;
}

}  // namespace fxdb::battle::core
