#pragma once

// Choices by name. A name that means nothing throws BadInput.

#include <string>
#include <string_view>
#include <vector>

#include "fxdb/result.h"
#include "runtime/battle/state/game.h"
#include "tools/simulation/content_tests/test_file.h"

namespace fxdb::content_tests {

/// By its slot, such as `p2b`, or by a name that no other Mon has. Null if there is none.
battle::core::Mon* findTestMon(battle::core::Game& game, std::string_view name);

/// The ids of the moves that a player's choices name, each once.
std::vector<std::string> movesChosenBy(const Pack& pack, const Test& test, std::string_view player);

/// The player's answer as Battle::choose reads it. `choice` may be absent. It fails if a move is
/// not on offer, or if the player must choose and does not.
Result<std::string> translateChoice(const Pack& pack, battle::core::Game& game, std::size_t player,
                                    const Input& choice);

}  // namespace fxdb::content_tests
