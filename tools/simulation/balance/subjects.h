#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "fxdb/balance.h"
#include "fxdb/diff.h"
#include "tools/simulation/teams/catalogue.h"

namespace fxdb::simulation::balance {

/// An entry or a table to measure.
struct Subject {
  /// How the two battles of a pair differ.
  enum class Method : std::uint8_t {
    /// In their packs: the first has the subject as it was.
    Revert,
    /// In their teams: the first has a stand-in.
    SwapIn,
    /// In their teams, under the old pack: the second has a stand-in.
    SwapOut,
  };

  Method method = Method::Revert;
  /// Without figures.
  EntryBalance heading;
  /// In the pack from which teams are made. Absent for a table.
  std::optional<Entry> entry = {};
  /// For Revert: in the old pack.
  std::optional<Entry> former = {};
  /// What a team can have that brings it into play: itself, if it can be given.
  std::vector<Entry> carriers = {};
};

/// One for each change but those to aliases that cannot bear on play. The catalogue is of the new
/// pack.
std::vector<Subject> subjectsOfChanges(const Pack& before, const teams::Catalogue& catalogue,
                                       const Difference& difference);
/// Throws BadInput for a kind that cannot be ranked, or an id that matches nothing.
std::vector<Subject> subjectsOfRanking(const teams::Catalogue& catalogue,
                                       const BalanceOptions& options);

}  // namespace fxdb::simulation::balance
