#pragma once

#include <string>
#include <vector>

#include "tools/simulation/battle_file.h"

// Finds the place in a battle file of a name or team that is at fault.

namespace fxdb::simulation::core {

/// Ends a message. An entry's name finds it only if the name gives its id, or is an alias.
std::string suggestEntry(const Pack& pack, std::string_view kind, std::string_view wanted);
/// Throws BadInput if a name is given, and the pack lacks it.
void requireEntry(const Pack& pack, std::string_view kind, const Input& name);
/// In the order of their numbers.
std::vector<Input> playersOf(const ParsedBattle& record);
/// Throws BadInput at the first species, ability, item or move that the pack lacks.
void requireNames(const Pack& pack, const Input& team);
/// Warnings of what the engine accepts, but nobody means.
std::vector<std::string> findSlips(const Pack& pack, const battle::Engine& engine,
                                   const ParsedBattle& record);

}  // namespace fxdb::simulation::core
