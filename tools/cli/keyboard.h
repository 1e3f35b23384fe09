#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fxdb/battle.h"
#include "fxdb/battle_observer.h"

namespace fxdb::cli {

/// The answer of a player who wants to stop.
inline constexpr std::string_view kQuit = "quit";

/// Shows a player's choices and reads the answer: a number or a name from the list for each Mon, or
/// a whole answer as text. Other players' Mons are shown as `seen` has them. Gives nothing at the
/// end of the input.
std::optional<std::string> askPlayer(const battle::Battle& battle, std::size_t player,
                                     const battle::SeenBattle& seen);

}  // namespace fxdb::cli
