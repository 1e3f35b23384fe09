// Feeds made-up pairs of battles to the stopping rule, and counts how often a report misses the
// truth. The argument, if any, is the number of reports for each case.

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <string>

#include "tools/simulation/balance/ledger.h"
#include "tools/simulation/teams/dice.h"

namespace {

namespace simulation = fxdb::simulation;
namespace balance = simulation::balance;

/// Low, so that a few hundred reports can show a shortfall.
constexpr int kConfidence = 8000;
constexpr std::uint64_t kPairs = 1000;

struct Case {
  const char* name;
  /// Of a thousand pairs: how many turn a loss into a win, a win into a loss, and a loss into a
  /// tie.
  std::size_t gains;
  std::size_t losses;
  std::size_t halfGains;
  std::uint64_t entries;
  /// An interval that is always wide would cover too.
  bool mustBeFound;
};

constexpr auto kCases = std::to_array<Case>({{"noise", 250, 250, 0, 1, false},
                                             {"noise in five entries", 100, 100, 0, 5, false},
                                             {"all but a few agree", 2, 0, 0, 1, false},
                                             {"just over the margin", 0, 11, 0, 1, false},
                                             {"ties", 10, 40, 200, 1, true},
                                             {"a gain", 150, 50, 0, 1, true},
                                             {"nearly all differ", 0, 995, 0, 1, true}});

simulation::EntryBalance measure(const Case& test, simulation::teams::Dice& dice) {
  balance::Tally tally({false, kPairs, 100, kConfidence, test.entries});
  while (!tally.isFinished()) {
    const std::size_t draw = dice.below(1000);
    const bool isLoss = draw >= 1000 - test.losses;
    const int gain = draw < test.gains ? 2 : static_cast<int>(draw < test.gains + test.halfGains);
    const char letter = balance::spellOutcome(isLoss ? 2 : 0, gain, true);
    tally.add({&letter, 1});
  }
  simulation::EntryBalance entry;
  tally.describe(entry);
  return entry;
}

bool passes(const Case& test, int reports) {
  const double truth = (static_cast<double>(test.gains) - static_cast<double>(test.losses) +
                        (static_cast<double>(test.halfGains) / 2)) /
                       1000;
  simulation::teams::Dice dice(test.gains);
  int missed = 0;
  int found = 0;
  for (int report = 0; report < reports; ++report) {
    bool hasMiss = false;
    for (std::uint64_t index = 0; index < test.entries; ++index) {
      const simulation::EntryBalance entry = measure(test, dice);
      hasMiss = hasMiss || truth < entry.low || entry.high < truth;
      found += entry.isSignificant ? 1 : 0;
    }
    missed += hasMiss ? 1 : 0;
  }
  fmt::print("{}: {} of {} reports miss, {} find a change\n", test.name, missed, reports, found);
  const bool covers =
      missed <= reports * (1 - (static_cast<double>(kConfidence) / balance::kWhole));
  return covers && (!test.mustBeFound || found >= reports * 0.95);
}

}  // namespace

int main(int count, char** words) {
  const int reports = count > 1 ? std::atoi(words[1]) : 200;
  bool isGood = true;
  for (const Case& test : kCases) {
    isGood = passes(test, reports) && isGood;
  }
  return isGood ? 0 : 1;
}
