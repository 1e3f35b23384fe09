#pragma once

#include "fxdb/value.h"
#include "runtime/battle/state/game.h"

// A pointer into the game's conditions is valid only until a script runs.

namespace fxdb::battle::core {

/// With the next order number, and the scene's target, source and effect as its keys.
EffectState freshState(Game& game, const Scene& scene);
/// Frees the keys of the state that is replaced.
void replaceState(Game& game, EffectState& state, const EffectState& replacement = {});
/// With its own copy of the keys.
EffectState copyState(Game& game, const EffectState& state);
/// The scripts' keys, as a state of the game's StateStore.
Value keysOf(Game& game, EffectState& state);

Condition* findCondition(Game& game, Place place);
bool hasVolatile(Game& game, const Mon& mon, Id id);
/// Without events or links.
void eraseCondition(Game& game, Place place);
/// For the place of a status, the weather or the terrain.
SoleCondition& soleCondition(Game& game, Place place);

/// Null while the place is empty.
EffectState* findState(Game& game, Place place);
/// For scripts, which can also reach the state of an absent status, weather, terrain or Tera type.
EffectState& accessState(Game& game, Place place);
/// Lets `accessState` find a volatile's state after its removal, until `releaseKeptStates`.
void keepStateAfterRemoval(Game& game, Place place);
void releaseKeptStates(Game& game);
void setPhase(EffectState& state, Phase phase);

}  // namespace fxdb::battle::core
