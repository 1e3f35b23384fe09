#pragma once

#include <cstddef>
#include <vector>

namespace fxdb::detail {

/// Asks for the pages that lie wholly in a range, which is cheaper than a fault for each. It is
/// only a hint.
void populatePages(void* start, std::size_t bytes);

/// A large vector of T{}, with room for some more.
template <typename T>
std::vector<T> makeZeroedVector(std::size_t size, std::size_t spare = 0) {
  std::vector<T> vector;
  vector.reserve(size + spare);
  populatePages(vector.data(), size * sizeof(T));
  vector.resize(size);
  return vector;
}

}  // namespace fxdb::detail
