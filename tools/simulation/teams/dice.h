#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "tools/simulation/random_player.h"

namespace fxdb::simulation::teams {

/// Draws that are the same on every platform.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(core::mix(seed)) {}

  std::uint32_t next() { return random_.next(); }
  std::size_t below(std::size_t bound) { return next() % bound; }
  bool chance(std::size_t percent) { return below(100) < percent; }

  /// The list must not be empty.
  template <typename List>
  auto& pick(List& list) {
    return list[below(list.size())];
  }
  template <typename T>
  T oneOf(std::initializer_list<T> values) {
    return values.begin()[below(values.size())];
  }

 private:
  detail::Random random_;
};

}  // namespace fxdb::simulation::teams
