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

}  // namespace fxdb::detail
