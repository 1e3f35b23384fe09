#pragma once

#include <array>
#include <cstddef>
#include <string>

#include "fxdb/battle_players.h"

namespace fxdb::simulation::core {

/// As `--players` takes it: `greedy`, `search:200`.
inline std::string spellPlayer(const battle::ComputerOptions& player) {
  constexpr std::array kNames = {"random", "greedy", "search"};
  const std::string name = kNames.at(static_cast<std::size_t>(player.strategy));
  const bool hasBudget = player.strategy == battle::Strategy::Search && player.searchTurns != 0;
  return hasBudget ? name + ":" + std::to_string(player.searchTurns) : name;
}

}  // namespace fxdb::simulation::core
