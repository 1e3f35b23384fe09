#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle_setup.h"
#include "tools/simulation/balance/subjects.h"
#include "tools/simulation/teams/dice.h"

namespace fxdb::simulation::balance {

/// What a pair of battles is played with.
struct Matchup {
  /// For the subject's side, in the first battle and in the second.
  std::array<battle::Team, 2> own = {};
  battle::Team foe = {};
  std::optional<std::string> weather = {};
  std::optional<std::string> terrain = {};
  /// A move that each Mon of the subject's side uses first, whatever its player thinks of it.
  std::string_view opening = {};
};

/// Whether it is the Mon's species, ability or item, or one of its moves.
bool hasEntry(const battle::MonSetup& mon, Entry entry, const Pack& pack);

/// Draws teams of which one has a subject and the other does not. Threads can share it.
class Matchups {
 public:
  /// It draws from `pool`, or else makes teams that lack `avoided`. All must outlive it.
  Matchups(const teams::Catalogue& catalogue, const Subject& subject,
           std::span<const battle::Team> pool, std::span<const Entry> avoided);

  /// Why the pool will not do. Empty if it will.
  std::string obstacle() const;
  Matchup draw(std::uint64_t seed) const;

 private:
  class Maker;

  void findCompanions();
  Matchup drawFromPool(teams::Dice& dice) const;

  const teams::Catalogue& catalogue_;
  const Subject& subject_;
  std::vector<Entry> avoided_;
  /// The pool's teams that have a carrier, and the rest.
  std::vector<const battle::Team*> having_;
  std::vector<const battle::Team*> lacking_;

  // What the subject's scripts ask about, without which it would seldom matter.
  std::vector<Entry> namedSpecies_;
  std::vector<Entry> namedAttacks_;
  bool asksOfWeather_ = false;
  bool asksOfTerrain_ = false;
};

}  // namespace fxdb::simulation::balance
