#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/simulation.h"

namespace fxdb::cli {

/// Binds the pack to the battle rules, or prints why not.
std::optional<battle::Engine> createEngine(const Pack& pack, const std::string& packPath);
/// Reads a battle file and prints its warnings. Gives none after printing an error.
std::vector<simulation::BattleRecord> readBattleFile(const std::string& path);
void printWarnings(const Pack& pack, const battle::Engine& engine,
                   const simulation::BattleRecord& record);
/// Prints one error for each place.
void printScriptErrors(const std::vector<ScriptError>& errors);

}  // namespace fxdb::cli
