#pragma once

// Whatever is wrong with a file throws BadInput.

#include <memory>
#include <string>
#include <vector>

#include "fxdb/teams.h"
#include "tools/simulation/input.h"

namespace fxdb::simulation::paste {

struct FoundTeam {
  std::string name;
  std::string format;
  /// Its object in a battle file, which belongs to `text`.
  core::Input input;
  std::shared_ptr<const core::InputText> text;
};

/// What `readTeams` reads, with each team's place.
std::vector<FoundTeam> findTeams(const std::string& path, std::string bytes,
                                 const ReadTeamsOptions& options, core::NamedFiles files);
std::vector<NamedTeam> readFoundTeams(const std::vector<FoundTeam>& teams);

}  // namespace fxdb::simulation::paste
