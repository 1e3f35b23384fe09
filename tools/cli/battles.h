#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/simulation.h"

namespace fxdb::cli {

/// Binds the pack to the battle rules, or prints why not.
std::optional<battle::Engine> createEngine(const Pack& pack, const std::string& packPath);
/// Reads a battle file and prints its warnings. Gives none after printing an error.
std::vector<simulation::BattleRecord> readBattleFile(const std::string& path);
void printWarnings(const Pack& pack, const battle::Engine& engine,
                   const simulation::BattleRecord& record);
/// Reads the value of `--players`: a player for each side, or one for both. Prints why, if it
/// cannot.
std::optional<std::array<battle::ComputerOptions, 2>> readPlayers(std::string_view text);
/// The same for the value of `--range`.
std::optional<simulation::BattleRange> readRange(std::string_view text);
/// Prints one error for each place.
void printScriptErrors(const std::vector<ScriptError>& errors);

}  // namespace fxdb::cli
