#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "fxdb/battle_players.h"

// What a release does to play; see docs/balance.md.

namespace fxdb::simulation {

/// Win rates run from 0 to 1, and are those of the side that has the entry. A tie counts half.
struct EntryBalance {
  std::string kind = {};
  std::string id = {};
  std::string name = {};
  /// Under the old and the new pack; in a ranking, with a stand-in and with the entry.
  double before = 0;
  double after = 0;
  /// For `after - before`.
  double low = 0;
  double high = 0;
  bool isSignificant = false;
  std::uint64_t battles = 0;
  /// The share of those in which the entry came into play.
  double usage = 0;
  bool isHardlyUsed = false;
  /// Why it could not be measured, in which case `battles` is 0.
  std::string obstacle = {};
};

struct BalanceReport {
  /// Of one pack's entries, and not of the changes between two.
  bool isRanking = false;
  std::vector<EntryBalance> entries = {};
  /// For the side that has the entry, and for the other.
  std::array<battle::ComputerOptions, 2> players = {};
  std::uint64_t seed = 0;
  /// That all the intervals hold at once.
  double confidence = 0;
  /// False if the run was interrupted.
  bool isComplete = true;
};

}  // namespace fxdb::simulation
