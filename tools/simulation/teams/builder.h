#pragma once

#include <optional>
#include <string>

#include "fxdb/battle_setup.h"
#include "tools/simulation/teams/catalogue.h"
#include "tools/simulation/teams/dice.h"

namespace fxdb::simulation::teams {

/// Makes Mons from a pack, around any of its entries. It checks no rules.
class Builder {
 public:
  static constexpr std::size_t kMoveCount = 4;
  static constexpr std::uint8_t kLevel = 50;

  Builder(const Catalogue& catalogue, Dice& dice) : catalogue_(catalogue), dice_(dice) {}

  /// Of a random species, with one of its abilities, moves that it learns, and no item.
  battle::MonSetup naturalMon() { return naturalMon(dice_.pick(catalogue_.species)); }
  battle::MonSetup naturalMon(Entry species);
  /// Makes the entry the Mon's species, ability, held item or first move, and adds what that needs
  /// to work, such as the species that a Mega Stone is for. It must be one that `canBeGiven`.
  void give(battle::MonSetup& mon, Entry entry);
  /// The entry itself if it can be given. Otherwise one that can, and that names it, directly or
  /// through others. Nothing if this draw finds none.
  std::optional<Entry> carrierOf(Entry entry);

 private:
  void giveSpecies(battle::MonSetup& mon, Entry species);
  void giveItem(battle::MonSetup& mon, Entry item);
  /// Takes a field that holds a name, or a list of them.
  std::optional<Entry> oneNamedIn(Field names, std::string_view kind);

  const Catalogue& catalogue_;
  Dice& dice_;
};

}  // namespace fxdb::simulation::teams
