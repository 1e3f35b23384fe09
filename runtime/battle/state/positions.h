#pragma once

#include <optional>

#include "runtime/battle/state/game.h"

// A slot counts within a player and a position within a side, both from 0. A location is a position
// from 1 as a chooser sees it: positive among the foes, negative on its own side. Lists are in
// field order: by player, then by slot.

namespace fxdb::battle::core {

/// Empty unless it is active.
std::optional<std::uint8_t> positionOf(const Game& game, const Mon& mon);
/// Where it is, or was earlier in this turn.
std::optional<std::uint8_t> lastPositionOf(const Game& game, const Mon& mon);
Mon* monAtPosition(Game& game, int side, std::int64_t position);
Mon* monAtLocation(Game& game, const Mon& chooser, std::int64_t location);
/// Abandons the rule if the other Mon is not active.
int locationOf(const Game& game, const Mon& chooser, const Mon& other);
/// Whether a move of this kind can be aimed there. The place need not be occupied.
bool isValidLocation(const Game& game, const Mon& user, MoveTarget kind, std::int64_t location);
bool areAdjacent(const Game& game, const Mon& one, const Mon& other);

MonList activeMons(Game& game);
MonList activeMons(Game& game, int side);
MonList activeMons(Game& game, const Player& player);
MonList adjacentAllies(Game& game, const Mon& mon);
MonList adjacentFoes(Game& game, const Mon& mon);
MonList lastOccupants(Game& game, const Player& player);
MonList teamOf(Game& game, const Player& player);
MonList teamsOf(Game& game, int side);
/// Those that are neither active nor exited.
MonList benchOf(Game& game, const Player& player);
bool canSwitch(const Game& game, const Player& player);

/// Those that have not exited; none once the player has left.
int monsLeft(const Game& game, const Player& player);
int monsLeft(const Game& game, int side);
bool hasMonsLeft(const Game& game, int side);

/// Fastest first, by stored speed. Ties may draw.
void sortBySpeed(Game& game, MonList& mons, bool thenByAbilityOrder = false);
MonList activeMonsBySpeed(Game& game);

}  // namespace fxdb::battle::core
