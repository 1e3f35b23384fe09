#pragma once

#include "runtime/battle/players/random_player.h"

namespace fxdb::simulation::core {

using battle::core::mix;
using battle::core::RandomPlayer;

}  // namespace fxdb::simulation::core
