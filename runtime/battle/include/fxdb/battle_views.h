#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fxdb/battle_setup.h"

// Snapshots of a battle. Content is given by its display name, unless a member says `id`.

namespace fxdb::battle {

struct MoveView {
  std::string id;
  std::string name;
  int pp = 0;
  int maxPp = 0;
  MoveTarget target = MoveTarget::Normal;
  Type type = Type::None;
  bool disabled = false;
};

struct MonView {
  /// What it takes away from the battle: its first species and ability, and all else as it is now.
  MonSetup summary;
  Stats summaryStats = {};

  std::string species;
  std::string ability;
  std::vector<Type> types;
  int hp = 0;
  int maxHp = 0;
  /// Before boosts.
  Stats stats = {};
  Boosts boosts = {};
  std::vector<MoveView> moves;
  std::vector<std::string> volatileIds;
  int teamPosition = 0;
  /// As the team would be shown: switching exchanges these.
  int effectiveTeamPosition = 0;
  /// Among its player's slots, and on its side. Both are empty unless it is active.
  std::optional<int> slot;
  std::optional<int> sidePosition;
};

struct PlayerView {
  std::string id;
  std::string name;
  Role role;
  int side = 0;
  int position = 0;
  std::vector<MonView> mons;
  std::vector<MonView> caught;
};

struct FieldView {
  std::optional<std::string> weatherId;
  std::optional<std::string> terrainId;
  std::vector<std::string> pseudoWeatherIds;
  std::array<std::vector<std::string>, 2> sideConditionIds;
};

/// What one active Mon can do this turn.
struct MonRequest {
  int teamPosition = 0;
  std::vector<MoveView> moves;
  /// Where it can use that mechanic, one for each of `moves`.
  std::vector<std::optional<MoveView>> zMoves;
  std::vector<MoveView> maxMoves;
  Mechanics can = {};
  bool trapped = false;
  bool lockedIntoMove = false;
};

struct Request {
  enum class Kind : std::uint8_t { Team, Turn, Switch, Select, LearnMove };

  Kind kind = Kind::Turn;
  /// Team: how many to pick, if the rules say.
  std::optional<int> pickCount = {};
  /// Turn: one for each occupied slot.
  std::vector<MonRequest> active = {};
  /// Switch and Select: the slots that need a Mon.
  std::vector<int> slots = {};
  /// LearnMove: the team position of the learner, and the move.
  int learner = 0;
  MoveView newMove = {};
};

}  // namespace fxdb::battle
