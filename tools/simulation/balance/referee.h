#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fxdb/balance.h"
#include "tools/simulation/balance/matchups.h"

namespace fxdb::simulation::balance {

/// Throws BadInput if the pack is not one for battles.
battle::Engine engineOf(const Pack& pack);
/// Singles, with the subject's team on the given side.
battle::Setup setupOf(const Pack& pack, const battle::Team& own, const battle::Team& foe,
                      std::size_t side);

/// Plays one subject's pairs of battles, on one thread.
class Referee {
 public:
  /// The packs are for the first battle of a pair and for the second. All must outlive it.
  Referee(const Subject& subject, const Matchups& matchups, const std::array<Pack, 2>& packs,
          const BalanceOptions& options);

  /// The outcome's letter, which follows from the number alone.
  char playPair(std::uint64_t number);

 private:
  /// What one battle of each pair is played on.
  struct Court {
    const Pack& pack;
    battle::Engine engine;
    /// For the subject's side, and for the other.
    std::array<battle::ComputerPlayer, 2> players;
    /// The subject in this pack, unless it is a table.
    std::optional<Entry> entry;
    /// Those that come from the subject, in order.
    std::vector<const fb::Callback*> callbacks;
  };
  class Match;

  Court courtOf(const Pack& pack) const;

  const Subject& subject_;
  const Matchups& matchups_;
  const BalanceOptions& options_;
  std::array<Court, 2> courts_;
};

}  // namespace fxdb::simulation::balance
