#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// To the next level if `level` is 0. New moves are learned while there is room, and the rest wait
/// for the player's decision.
void levelUp(Game& game, Mon& mon, int level);

/// The move that it is asked about next, if any.
EffectRef nextWaitingMove(const Game& game, const Mon& mon);
/// An index past the most moves that the rules allow declines it.
void learnMove(Game& game, Mon& mon, EffectRef move, std::size_t index);

}  // namespace fxdb::battle::core
