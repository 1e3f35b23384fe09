#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/vm/random.h"

namespace fxdb::battle::core {

/// Spreads nearby numbers, so that each battle of a run has a seed of its own (SplitMix64).
constexpr std::uint64_t mix(std::uint64_t number) {
  number += 0x9E3779B97F4A7C15U;
  number = (number ^ (number >> 30U)) * 0xBF58476D1CE4E5B9U;
  number = (number ^ (number >> 27U)) * 0x94D049BB133111EBU;
  return number ^ (number >> 31U);
}

/// Picks evenly among the legal choices.
class RandomPlayer {
 public:
  enum class Style : std::uint8_t {
    /// Switches only when it must.
    MovesOnly,
    WithMechanics,
    WithSwitches,
  };

  explicit RandomPlayer(Style style) : style_(style) {}

  void seed(std::uint64_t seed) { random_ = detail::Random(mix(seed)); }
  /// Valid until the next call.
  std::span<const Choice> answer(const Battle& battle, std::size_t player);

 private:
  bool likes(const Choice& choice) const;

  Style style_;
  detail::Random random_;
  std::vector<Choice> made_;
  std::vector<Choice> legal_;
};

}  // namespace fxdb::battle::core
