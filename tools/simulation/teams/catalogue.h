#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/pack.h"

namespace fxdb::fb {
struct Callback;
}  // namespace fxdb::fb

namespace fxdb::simulation::teams {

/// Each spelled as an id.
using Words = std::set<std::string>;

/// The names that a callback's script uses: of entries, functions, members and enumerators. Empty
/// in a stripped pack.
Words wordsOf(const Pack& pack, const fb::Callback& callback);
/// Those of all its callbacks, the texts in its fields, and the keys of the fields that it sets.
Words wordsOf(const Pack& pack, Entry entry);

/// Whether a Mon can start a battle with it. The rest arise from other entries, as a condition
/// does, or a Z-Move.
bool canBeGiven(Entry entry);

/// A battle pack's entries, sorted by their use in a team and by the words that they share. It
/// never changes, so threads can share it.
class Catalogue {
 public:
  /// Throws BadInput if the pack lacks what any Mon needs.
  explicit Catalogue(const Pack& content);

  /// The entries that have this word. For an id, they include all that apply it or ask about it.
  std::span<const Entry> usersOf(std::string_view word) const;
  /// Those with this id, of any kind.
  std::vector<Entry> named(std::string_view word) const;

  const Pack& pack;
  // These four are never empty, and hold only what can be given.
  std::vector<Entry> species;
  std::vector<Entry> abilities;
  std::vector<Entry> moves;
  /// The moves that deal damage, if there are any.
  std::vector<Entry> attacks;

  /// Those that do something when they are held.
  std::vector<Entry> heldItems;
  std::vector<Entry> bagItems;
  std::vector<Entry> weathers;
  std::vector<Entry> terrains;
  /// Those that keep no state, and so work without having started.
  std::vector<Entry> carriedStatuses;
  /// Those with callbacks.
  std::vector<Entry> clauses;
  /// For each word of several moves, those moves. To draw a group first favours rare mechanics.
  std::vector<std::vector<Entry>> moveGroups;
  /// The ability and the attack that do least.
  std::string plainAbility;
  std::string plainAttack;

 private:
  void index(Entry entry, const Words& words);
  void shelve(Entry entry, const Words& words);
  void shelveMove(Entry move);
  void followAliases();
  void groupMoves();

  std::map<std::string, std::vector<Entry>, std::less<>> users_;
};

}  // namespace fxdb::simulation::teams
