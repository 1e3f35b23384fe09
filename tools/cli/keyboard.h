#pragma once

#include <optional>
#include <string>

#include "fxdb/battle.h"

namespace fxdb::cli {

/// Shows a player's choices and reads the answer: a number from the list for each Mon, or a whole
/// answer as text. Gives nothing at the end of the input.
std::optional<std::string> askPlayer(const battle::Battle& battle, std::size_t player);

}  // namespace fxdb::cli
