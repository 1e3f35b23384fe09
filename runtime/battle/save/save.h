#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fxdb/result.h"
#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Writes to neither the battle nor its Engine. Fails only for a battle that is too large.
Result<std::vector<std::byte>> saveGame(const Game& game);
Result<std::unique_ptr<Game>> loadGame(const std::shared_ptr<EngineState>& engine,
                                       std::span<const std::byte> bytes);
/// Fills in what follows from the fields that were loaded. Abandons the rule if they do not fit
/// together in a way that the rules take for granted.
void completeLoadedGame(Game& game, Settings& settings);
/// The refusal of a battle that was made with that content hash.
Error otherContent(std::string_view contentHash, const Pack& pack);

/// Makes `copy` a copy of `source` for its own Engine. After a failure it is unchanged.
std::optional<Error> copyGame(const Game& source, std::unique_ptr<Game>& copy);

}  // namespace fxdb::battle::core
