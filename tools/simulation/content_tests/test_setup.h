#pragma once

// From a test to the battle that its first step meets. Each throws BadInput.

#include <string_view>

#include "fxdb/battle.h"
#include "runtime/battle/state/game.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

battle::Setup makeSetup(const Pack& pack, const battle::Engine& engine, const Test& test);

/// For a battle that awaits its first turn's choices.
void layOutPosition(const Pack& pack, const Test& test, battle::core::Game& game);

}  // namespace fxdb::content_tests
