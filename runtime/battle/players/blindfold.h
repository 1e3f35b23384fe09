#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Takes out of a copy what the player must not know: the others' answers, and the draws to come.
/// It also stops the copy's log.
void blindfold(Game& copy, std::size_t player, std::uint64_t seed);

}  // namespace fxdb::battle::core
