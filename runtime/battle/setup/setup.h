#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/battle.h"
#include "runtime/battle/state/game.h"

// What cannot be set up abandons the rule, with the reason.

namespace fxdb::battle::core {

using Problems = std::vector<std::string>;

/// Fills in a Game that has only its EngineState.
void setUp(Game& game, const Setup& setup);
void replaceTeam(Game& game, Player& player, const Team& team);
Format resolveRules(Dex& dex, BattleType type, const std::vector<std::string>& rules);
std::string trimmed(std::string_view text);
/// Empty unless its value is a whole number from 0.
std::optional<std::uint32_t> numberOf(const Rule& rule);

/// By the rules that need no battle. It may change levels and species.
Problems validateTeam(Game& game, Team& team);
/// By the bans, bounds and levels alone, for a team that is played as it is. The team's own
/// problems come first, then those of each member.
std::vector<Problems> findBreaches(Game& game, const Team& team);
/// Appends what Battle::check gives. The Game has only its EngineState.
void checkSetup(Game& game, const Setup& setup, std::vector<SetupWarning>& warnings);
/// The same for the rules alone.
void checkRules(Dex& dex, const Pack& pack, const std::vector<std::string>& rules,
                std::vector<SetupWarning>& warnings);
/// By the callbacks of the clauses.
Problems validatePlayer(Game& game, Player& player);

/// How a Mon can have come by a move.
struct Learning {
  bool isPossible = false;
  /// If it is not, but would be at this level.
  std::optional<int> level = {};
  /// If it is possible through these alone.
  std::vector<std::string_view> giveaways = {};
};

Learning findLearning(Game& game, EffectRef species, int level, EffectRef move);
bool fitsGiveaway(Game& game, const MonSetup& mon, Field giveaway);
/// The species itself, and then each that it comes from.
std::vector<EffectRef> lineageOf(Game& game, EffectRef species);

}  // namespace fxdb::battle::core
