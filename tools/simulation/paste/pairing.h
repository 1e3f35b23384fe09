#pragma once

#include <string>
#include <vector>

#include "tools/simulation/battle_file.h"

namespace fxdb::simulation::paste {

/// What makes set-ups of a paste. Each part may be empty.
struct Pairing {
  /// The path of a paste with the second side's teams.
  std::string against = {};
  std::string battleType = {};
  std::vector<std::string> rules = {};

  bool isGiven() const { return !against.empty() || !battleType.empty() || !rules.empty(); }
};

/// A battle file's battles. For a paste, each of its teams against each of the other paste's, or
/// else against each later one of its own. Gives at least one, or throws BadInput.
std::vector<core::ParsedBattle> readSetups(const std::string& path, const Pairing& pairing,
                                           const core::WarningHandler& onWarning);

}  // namespace fxdb::simulation::paste
