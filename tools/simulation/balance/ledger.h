#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/balance.h"
#include "tools/simulation/balance/statistics.h"

// What a run has seen, battle by battle. A report follows from that alone, so it is the same
// however the battles were shared among threads or machines.

namespace fxdb::simulation::balance {

/// One letter for a pair of battles. A score is 0 for a loss, 1 for a tie and 2 for a win.
char spellOutcome(int scoreBefore, int scoreAfter, bool isUsed);
/// For teams with which a battle could not start.
inline constexpr char kUnplayed = '-';
inline constexpr std::string_view kOutcomeLetters = "-abcdefghiABCDEFGHI";

/// The answer is asked for only after each this many pairs. Sides alternate, so it is even.
inline constexpr std::uint64_t kPairsBetweenLooks = 100;

struct StoppingRule {
  bool isRanking = false;
  std::uint64_t maxPairs = 0;
  /// These two are in ten-thousandths.
  int margin = 0;
  int confidence = 0;
  /// How many intervals must hold at once.
  std::uint64_t comparisons = 0;

  friend bool operator==(const StoppingRule&, const StoppingRule&) = default;
};

/// Adds up one entry's outcomes, in order from the first, until the answer is clear.
class Tally {
 public:
  explicit Tally(const StoppingRule& rule) : rule_(rule) {}

  /// Ignores those that come after it is finished.
  void add(std::string_view outcomes);
  bool isFinished() const { return isClear_ || taken_ == rule_.maxPairs; }
  /// How many outcomes it has taken.
  std::uint64_t taken() const { return taken_; }
  /// Fills in the figures, or the obstacle if there are none.
  void describe(EntryBalance& entry) const;

 private:
  Interval interval() const;
  bool isClear() const;

  StoppingRule rule_;
  Shifts shifts_ = {};
  std::array<std::uint64_t, 2> scores_ = {};
  std::uint64_t taken_ = 0;
  std::uint64_t played_ = 0;
  std::uint64_t used_ = 0;
  bool isClear_ = false;
};

struct Ledger {
  struct Row {
    /// Without figures.
    EntryBalance entry;
    /// From the start of the range. It ends early if the answer was clear or the run interrupted.
    std::string outcomes = {};
  };

  /// Without entries.
  BalanceReport heading;
  StoppingRule rule;
  /// Of all else that bears on the outcomes.
  std::string digest;
  BattleRange range;
  std::vector<Row> rows = {};
};

/// The ledger's range must be the whole run.
BalanceReport conclude(const Ledger& ledger);

}  // namespace fxdb::simulation::balance
