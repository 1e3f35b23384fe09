#pragma once

#include "fxdb/battle.h"

namespace fxdb::battle::core {

/// Opens the public classes to the rest of fxdb.
struct Access {
  static EngineState& state(const Engine& engine) { return *engine.state_; }
  static Game& game(const Battle& battle) { return *battle.game_; }
};

}  // namespace fxdb::battle::core
