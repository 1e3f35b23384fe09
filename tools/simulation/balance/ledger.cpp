#include "tools/simulation/balance/ledger.h"

#include <algorithm>
#include <cstddef>
#include <tuple>

namespace fxdb::simulation::balance {
namespace {

constexpr int kScores = 3;
constexpr double kLeastUsage = 0.1;

double shareOf(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

double fromTenThousandths(int number) { return static_cast<double>(number) / kWhole; }

}  // namespace

char spellOutcome(int scoreBefore, int scoreAfter, bool isUsed) {
  return static_cast<char>((isUsed ? 'A' : 'a') + (scoreBefore * kScores) + scoreAfter);
}

void Tally::add(std::string_view outcomes) {
  for (const char letter : outcomes) {
    if (isFinished()) {
      return;
    }
    if (letter != kUnplayed) {
      const bool isUsed = letter < 'a';
      const auto scores = static_cast<std::size_t>(letter - (isUsed ? 'A' : 'a'));
      const std::size_t before = scores / kScores;
      const std::size_t after = scores % kScores;
      ++shifts_[2 + after - before];
      scores_ = {scores_[0] + before, scores_[1] + after};
      used_ += isUsed ? 1 : 0;
      ++played_;
    }
    ++taken_;
    isClear_ = taken_ % kPairsBetweenLooks == 0 && isClear();
  }
}

Interval Tally::interval() const {
  // Bonferroni's correction, which holds although the entries share their teams and seeds.
  const double errorRate = fromTenThousandths(kWhole - rule_.confidence);
  return intervalOf(shifts_, errorRate / static_cast<double>(rule_.comparisons));
}

bool Tally::isClear() const {
  const auto [low, high] = interval();
  const bool isNarrow = high - low <= 2 * rule_.margin;
  if (rule_.isRanking) {
    return isNarrow;
  }
  const bool isSmall = -rule_.margin <= low && high <= rule_.margin;
  // To stop as soon as the sign is known would leave the size unknown, and overstate it.
  const int leastSize = std::max(low, -high);
  return isSmall || (leastSize > 0 && (isNarrow || high - low <= leastSize));
}

void Tally::describe(EntryBalance& entry) const {
  if (played_ == 0) {
    entry.obstacle = taken_ == 0 ? "the run was interrupted first" : "no battle could start";
    return;
  }
  const auto [low, high] = interval();
  entry.before = shareOf(scores_[0], 2 * played_);
  entry.after = shareOf(scores_[1], 2 * played_);
  entry.low = fromTenThousandths(low);
  entry.high = fromTenThousandths(high);
  entry.isSignificant = low > 0 || high < 0;
  entry.battles = played_;
  entry.usage = shareOf(used_, played_);
  entry.isHardlyUsed = entry.usage < kLeastUsage;
}

BalanceReport conclude(const Ledger& ledger) {
  BalanceReport report = ledger.heading;
  report.isRanking = ledger.rule.isRanking;
  report.confidence = fromTenThousandths(ledger.rule.confidence);
  report.margin = fromTenThousandths(ledger.rule.margin);
  for (const Ledger::Row& row : ledger.rows) {
    EntryBalance& entry = report.entries.emplace_back(row.entry);
    if (entry.obstacle.empty()) {
      Tally tally(ledger.rule);
      tally.add(row.outcomes);
      tally.describe(entry);
      report.isComplete = report.isComplete && tally.isFinished();
    }
  }
  if (report.isRanking) {
    std::ranges::stable_sort(report.entries, {}, [](const EntryBalance& entry) {
      return std::tuple(std::string_view(entry.kind), entry.battles == 0,
                        entry.before - entry.after);
    });
  }
  return report;
}

}  // namespace fxdb::simulation::balance
