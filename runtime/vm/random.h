#pragma once

#include <cstdint>

namespace fxdb::detail {

/// The linear congruential generator that battler uses, so that one seed gives one battle in both.
class Random {
 public:
  Random() = default;
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint32_t next() {
    state_ = (state_ * 0x5D588B656C078965U) + 0x269EC3U;
    return static_cast<std::uint32_t>(state_ >> 32U);
  }
  /// As a seed, it gives the numbers that this source has still to give.
  std::uint64_t state() const { return state_; }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace fxdb::detail
