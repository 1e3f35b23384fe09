#pragma once

#include <string>
#include <vector>

#include "tools/simulation/battle_file.h"

// Finds the place in a battle file of a name or team that is at fault.

namespace fxdb::simulation::core {

/// In the order of their numbers.
std::vector<Input> playersOf(const ParsedBattle& record);
/// Throws BadInput at the first species, ability, item or move that the pack lacks.
void requireNames(const Pack& pack, const Input& team);
/// Warnings of what the engine accepts, but nobody means.
std::vector<std::string> findSlips(const Pack& pack, const battle::Engine& engine,
                                   const ParsedBattle& record);

}  // namespace fxdb::simulation::core
