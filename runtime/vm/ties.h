#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "fxdb/machine.h"

namespace fxdb::detail {

/// Reorders each run of tied items in a sorted list. At random, a run of n takes n - 1 draws.
template <typename T, typename AreTied, typename Draw>
void breakTies(std::span<T> items, Ties ties, AreTied areTied, Draw draw) {
  for (std::size_t start = 0; ties != Ties::Keep && start < items.size();) {
    std::size_t size = 1;
    while (start + size < items.size() && areTied(items[start], items[start + size])) {
      ++size;
    }
    const std::span<T> run = items.subspan(start, size);
    if (ties == Ties::Reverse) {
      std::ranges::reverse(run);
    }
    for (std::size_t index = 0; ties == Ties::Random && index + 1 < size; ++index) {
      std::swap(run[index], run[index + (draw() % (size - index))]);
    }
    start += size;
  }
}

/// A stable sort by `keyOf`, lowest first, and then breakTies. Short lists allocate nothing.
template <typename T, typename KeyOf, typename Draw>
void sortWithTies(std::span<T> items, Ties ties, KeyOf keyOf, Draw draw) {
  constexpr std::size_t kLongestInsertionSort = 128;
  if (items.size() > kLongestInsertionSort) {
    std::ranges::stable_sort(items, {}, keyOf);
  }
  for (std::size_t next = 1; next < items.size(); ++next) {
    const auto key = keyOf(items[next]);
    if (key < keyOf(items[next - 1])) {
      const T item = items[next];
      std::size_t at = next;
      for (; at > 0 && key < keyOf(items[at - 1]); --at) {
        items[at] = items[at - 1];
      }
      items[at] = item;
    }
  }
  breakTies(items, ties, [&](const T& a, const T& b) { return keyOf(a) == keyOf(b); }, draw);
}

}  // namespace fxdb::detail
