#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Fails for Stellar, and for the types that it has already, in the same order.
Verdict setTypes(Game& game, const Scene& scene, const TypeList& types);
/// To those of its base species.
Verdict resetTypes(Game& game, const Scene& scene);
/// A Mon has one added type at most, so this replaces any other.
Verdict addType(Game& game, const Scene& scene, Type type);
/// Without events or a log line.
void storeTypes(Game& game, Mon& mon, const TypeList& types);

}  // namespace fxdb::battle::core
