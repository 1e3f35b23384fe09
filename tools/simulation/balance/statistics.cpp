#include "tools/simulation/balance/statistics.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

// To test a supposed mean, a gambler bets a fixed share of their wealth on each pair, at odds that
// are fair if that mean is true. By Ville's inequality a fair game ever multiplies wealth by k with
// a chance of at most 1/k, so a mean against which the gambler gets that rich is ruled out.

namespace fxdb::simulation::balance {
namespace {

/// Large stakes win soonest when pairs agree, and small ones when they are noisy. The wealth is
/// divided evenly among them.
constexpr std::array kStakes = {0.9, 0.6, 0.35, 0.2, 0.1, 0.05, 0.025, 0.01};

bool isTooLow(int mean, const Shifts& shifts, double errorRate) {
  // Shifts and their mean are moved up by 1, to lie between 0 and 2.
  const double price = 1 + (static_cast<double>(mean) / kWhole);
  double wealth = 0;
  for (const double stake : kStakes) {
    double growth = 0;
    for (std::size_t halves = 0; halves < shifts.size(); ++halves) {
      const double payout = static_cast<double>(halves) / 2;
      growth += static_cast<double>(shifts[halves]) * std::log1p(stake * ((payout / price) - 1));
    }
    constexpr double kEnough = 100;
    wealth += std::exp(std::min(growth, kEnough)) / static_cast<double>(kStakes.size());
  }
  return wealth * errorRate >= 1;
}

/// The wealth falls as the supposed mean rises, so the last that is ruled out can be bisected for.
int lowerBound(const Shifts& shifts, double errorRate) {
  int ruledOut = -kWhole;
  int possible = kWhole;
  while (possible - ruledOut > 1) {
    const int middle = ruledOut + ((possible - ruledOut) / 2);
    (isTooLow(middle, shifts, errorRate) ? ruledOut : possible) = middle;
  }
  return ruledOut;
}

}  // namespace

Interval intervalOf(const Shifts& shifts, double errorRate) {
  Shifts mirrored = shifts;
  std::ranges::reverse(mirrored);
  return {lowerBound(shifts, errorRate / 2), -lowerBound(mirrored, errorRate / 2)};
}

}  // namespace fxdb::simulation::balance
