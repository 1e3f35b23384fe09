#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "fxdb/battle_players.h"
#include "fxdb/simulation.h"
#include "fxdb/text_file.h"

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
  /// Of each of the two sorts.
  std::uint64_t battles = 0;
  /// The share of those in which the entry came into play.
  double usage = 0;
  bool isHardlyUsed = false;
  /// Why it could not be measured, in which case `battles` is 0.
  std::string obstacle = {};
  /// What else one must know to read its figures, as that it was added.
  std::string note = {};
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
  /// As in the options.
  double margin = 0;
  /// Of the old pack and the new, or of the one that was ranked.
  std::vector<std::string> contentHashes = {};
};

struct BalanceOptions {
  static constexpr std::uint64_t kMaxBattles = 10'000'000;

  /// For the side that has the entry, and for the other.
  std::array<battle::ComputerOptions, 2> players = {
      {{battle::Strategy::Greedy}, {battle::Strategy::Greedy}}};
  std::uint64_t seed = 0;
  /// The most pairs of battles for one entry. 0 for 4000, or 1000 in a ranking.
  std::uint64_t battles = 0;
  /// A change in win rate that is too small to matter.
  double margin = 0.01;
  /// That all the intervals hold at once.
  double confidence = 0.95;
  /// As in DiffOptions.
  std::vector<std::string> kinds = {};
  std::vector<std::string> ids = {};
  /// Without any, teams are made from the pack.
  std::vector<battle::Team> teams = {};
  /// 0 for one on each core. The result does not depend on it.
  std::uint64_t threads = 0;
  // These are called on any of the threads, one call at a time. An exception from one stops the
  // run, and leaves the function.
  /// It counts pairs of battles, also those that an early stop has spared.
  std::function<void(std::uint64_t finished, std::uint64_t total)> onProgress = {};
  /// Once it gives true, the run ends with what it has.
  std::function<bool()> shouldStop = {};
};

/// Measures each entry that differs between the packs, apart from the others. Fails if a pack or a
/// team cannot play, or if an option is out of range.
Result<BalanceReport> measureBalance(const Pack& before, const Pack& after,
                                     const BalanceOptions& options = {});
/// Measures abilities, held items, moves and species against stand-ins, and gives the best of each
/// kind first. It also fails for an id that matches none.
Result<BalanceReport> rankEntries(const Pack& pack, const BalanceOptions& options = {});

/// These play only each entry's pairs in the range, which may reach past the last, and give JSON
/// for `mergeBalance`.
Result<std::string> measureBalancePart(const Pack& before, const Pack& after, BattleRange range,
                                       const BalanceOptions& options = {});
Result<std::string> rankEntriesPart(const Pack& pack, BattleRange range,
                                    const BalanceOptions& options = {});
/// The report that the run gives in one piece, in whatever order the parts come. Fails if they
/// overlap, leave a gap, or come from other packs or options. Messages use their names.
Result<BalanceReport> mergeBalance(std::span<const TextFile> parts);

}  // namespace fxdb::simulation
