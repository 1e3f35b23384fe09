#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle_types.h"

// What a log has shown of a battle. Names are spelled as in the log, and content is given by its
// display name.

namespace fxdb::battle {

/// A Mon as it was last seen. One in disguise is seen as the Mon that it imitates.
struct SeenMon {
  std::string name;
  std::string species;
  int level = 0;
  Gender gender = Gender::Unknown;
  /// Exact for the viewer's own side, and otherwise out of LogOptions::publicHealthBase.
  int hp = 0;
  int maxHp = 0;
  /// Empty if it has none.
  std::string status;
  /// Without a value until they are revealed. An item that is known to be gone is an empty name.
  std::optional<std::string> ability;
  std::optional<std::string> item;
  /// Those that it has used, in that order.
  std::vector<std::string> moves;
  std::optional<Type> teraType;

  // These last until it leaves the field.
  std::optional<int> sidePosition;
  Boosts boosts = {};
  std::set<std::string> volatiles;
  /// Empty while it has its species' types.
  std::vector<Type> changedTypes;
  bool dynamaxed = false;

  friend bool operator==(const SeenMon&, const SeenMon&) = default;
};

struct SeenPlayer {
  std::string id;
  std::string name;
  int side = 0;
  int position = 0;
  /// 0 for a wild player.
  int teamSize = 0;
  /// The species shown at team preview.
  std::vector<std::string> previewed;
  /// Those that have come out, in that order.
  std::vector<SeenMon> mons;

  friend bool operator==(const SeenPlayer&, const SeenPlayer&) = default;
};

struct SeenBattle {
  int turn = 0;
  /// Numbered as the Battle numbers them.
  std::vector<SeenPlayer> players;
  /// These two are empty if there is none.
  std::string weather;
  std::string terrain;
  std::set<std::string> pseudoWeathers;
  /// Each with its number of layers.
  std::array<std::map<std::string, int>, 2> sideConditions;

  friend bool operator==(const SeenBattle&, const SeenBattle&) = default;
};

/// Builds one viewer's view from that viewer's log. It has no access to the battle, so it can know
/// nothing else, and can run on a client. A copy is independent of the original.
class Observer {
 public:
  /// Takes what Battle::peekLog gave, whole: each part once, in order, from the start of the
  /// battle. It skips lines that it does not know or cannot place.
  void read(std::string_view log);
  const SeenBattle& view() const { return view_; }

 private:
  class Reader;

  /// One Mon's time on the field, as far as it must be undone when that ends.
  struct Visit {
    std::size_t player = 0;
    std::size_t mon = 0;
    /// What was known under its name before, in case it turns out to be another Mon.
    std::optional<SeenMon> before;
    /// What it goes back to.
    std::string species;
    std::optional<std::string> ability;
    bool hasOwnAbility = true;
    bool hasOwnMoves = true;
  };

  SeenBattle view_;
  std::vector<Visit> visits_;
  /// By player: a Mon as it left, if it passes its boosts on to the next.
  std::map<std::size_t, SeenMon> handovers_;
  /// The last item to be used up, which may still act for a Mon that does not hold it.
  std::string spentItem_;
  int slotsPerPlayer_ = 1;
};

}  // namespace fxdb::battle
