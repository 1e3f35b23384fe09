#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/battle_setup.h"
#include "fxdb/pack.h"
#include "fxdb/result.h"

// Files of teams, and Showdown's paste format; see docs/teams.md. An error or a warning about a
// place in a file starts with `file:line:column: `.

namespace fxdb::simulation {

struct NamedTeam {
  /// From a paste's `=== [format] name ===`, and empty without one. In a battle file, the player's.
  std::string name = {};
  std::string format = {};
  battle::Team team = {};
};

struct ReadTeamsOptions {
  /// With one, a species, ability, item or move that it lacks is an error.
  std::optional<Pack> pack = {};
  /// It is not kept.
  std::function<void(std::string_view warning)> onWarning = {};
};

/// Reads a paste, the JSON that `fxdb teams` prints, or the teams that play in a battle file. Gives
/// at least one team and none without members, or the first mistake.
Result<std::vector<NamedTeam>> readTeams(const std::string& path,
                                         const ReadTeamsOptions& options = {});
/// The same for text in memory, which may name no other file. Messages use `name` for a path.
Result<std::vector<NamedTeam>> parseTeams(std::string_view text, const std::string& name,
                                          const ReadTeamsOptions& options = {});

struct Paste {
  std::string text = {};
  /// A message for each thing that the format cannot hold, such as a bag.
  std::vector<std::string> losses = {};
};

Paste writePaste(std::span<const NamedTeam> teams);

}  // namespace fxdb::simulation
