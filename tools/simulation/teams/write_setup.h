#pragma once

#include <string>

#include "fxdb/battle_setup.h"

namespace fxdb::simulation::teams {

/// A battle file, on one line, for a set-up that was made from a pack. It leaves out what no such
/// set-up has, as EVs or forced draws, and its teams are not held to the rules.
std::string writeSetup(const std::string& name, const battle::Setup& setup);

}  // namespace fxdb::simulation::teams
