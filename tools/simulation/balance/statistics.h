#pragma once

#include <array>
#include <cstdint>

namespace fxdb::simulation::balance {

/// Shares are kept in ten-thousandths, so that they compare and print exactly.
inline constexpr int kWhole = 10'000;

/// How many pairs of battles changed a side's score by -1, -1/2, 0, 1/2 and 1.
using Shifts = std::array<std::uint64_t, 5>;

/// In ten-thousandths, rounded outwards.
struct Interval {
  int low = -kWhole;
  int high = kWhole;
};

/// A confidence sequence for the mean shift. However often one looks while the pairs come in, the
/// chance that it ever leaves out the true mean is at most `errorRate`. It assumes nothing of the
/// variance, so it also holds when nearly all pairs agree.
Interval intervalOf(const Shifts& shifts, double errorRate);

}  // namespace fxdb::simulation::balance
