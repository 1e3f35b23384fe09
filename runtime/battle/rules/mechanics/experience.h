#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

std::uint32_t experienceForLevel(LevelingRate rate, int level);
std::uint8_t levelForExperience(LevelingRate rate, std::uint32_t experience);

/// Queues experience for the foes of a Mon that fainted or was caught.
void awardExperience(Game& game, Mon& defeated);
void gainExperience(Game& game, Mon& mon, std::uint64_t amount);
/// To the next level if `level` is 0.
void levelUp(Game& game, Mon& mon, int level);

/// The move that it is asked about next, if any.
EffectRef nextWaitingMove(const Game& game, const Mon& mon);
/// An index past the most moves that the rules allow declines it.
void learnMove(Game& game, Mon& mon, EffectRef move, std::size_t index);

/// One amount for each hundred of friendship.
using FriendshipChange = std::array<std::uint8_t, 3>;
void increaseFriendship(Game& game, Mon& mon, const FriendshipChange& change);
void decreaseFriendship(Mon& mon, const FriendshipChange& change);
int affectionLevel(const Mon& mon);

}  // namespace fxdb::battle::core
