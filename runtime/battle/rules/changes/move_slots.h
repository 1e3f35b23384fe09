#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// With full PP, unboosted.
MoveSlot newSlot(const Game& game, EffectRef move);
/// The first that holds the move, or null.
MoveSlot* findSlot(const Game& game, MoveSlots& slots, Id move);
/// Sets a current slot's PP and, unless it is simulated, that of the base slot at its index.
void storePp(Mon& mon, MoveSlot& slot, int pp);
/// Without a log line. Gives what was taken.
int spendPp(Game& game, Mon& mon, Id move, int amount);

/// Each gives the number that it logs.
int deductPp(Game& game, const Scene& scene, Id move, int amount);
int restorePp(Game& game, const Scene& scene, Id move, std::uint8_t amount, bool silent);
int setPp(Game& game, const Scene& scene, Id move, int pp);

}  // namespace fxdb::battle::core
