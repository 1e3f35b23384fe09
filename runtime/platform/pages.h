#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace fxdb::detail {

enum class PageUse : std::uint8_t { Reading, Writing };

/// Asks for the pages that lie wholly in a range, which is cheaper than a fault for each. It is
/// only a hint.
void populatePages(const void* start, std::size_t bytes, PageUse use);

/// A large vector of T{}, with room for some more.
template <typename T>
std::vector<T> makeZeroedVector(std::size_t size, std::size_t spare = 0) {
  std::vector<T> vector;
  vector.reserve(size + spare);
  populatePages(vector.data(), size * sizeof(T), PageUse::Writing);
  vector.resize(size);
  return vector;
}

}  // namespace fxdb::detail
