#include "tools/simulation/paste/team_files.h"

#include <utility>

#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "tools/simulation/battle_file.h"
#include "tools/simulation/paste/lines.h"
#include "tools/simulation/paste/pastes.h"
#include "tools/simulation/slips.h"

namespace fxdb::simulation {
namespace paste {

using core::Input;
using pipeline::concat;

namespace {

std::vector<FoundTeam> teamsOfPaste(const std::string& path, std::string text,
                                    const core::WarningHandler& onWarning) {
  const auto owner = core::parseText(path, "{}", 0, onWarning);
  const JsonMaker make(*owner->document);
  Pastes pastes(*owner, core::NamedFiles::Refused);
  std::vector<FoundTeam> teams;
  for (const PastedTeam& team : pastes.addFile(path, std::move(text))) {
    const Input input(*owner, make.keep(pastes.teamOf(team.members)), "team");
    teams.push_back({team.name, team.format, input, owner});
  }
  owner->onWarning = nullptr;
  return teams;
}

/// Those that play: a `set_team` step takes the place of the set-up's.
std::vector<FoundTeam> teamsOfBattles(const std::vector<core::ParsedBattle>& battles) {
  std::vector<FoundTeam> teams;
  for (const core::ParsedBattle& record : battles) {
    for (const Input& player : core::playersOf(record)) {
      Input team = player["team"];
      for (const core::Step& step : record.steps) {
        if (step.kind == core::Step::Kind::SetTeam && step.player == player["id"].text() &&
            !(*step.input)["rejected"].flag()) {
          team = (*step.input)["team"];
        }
      }
      const std::string folder = battles.size() > 1 ? record.name + "/" : "";
      teams.push_back({folder + player["name"].text(), "", team, record.text});
    }
  }
  return teams;
}

/// A battle file may be several JSON values, so the two are told apart before either is parsed.
bool isTeamList(std::string_view text) {
  return text.find(R"("teams")") != std::string_view::npos &&
         text.find(R"("battle_type")") == std::string_view::npos;
}

std::vector<FoundTeam> teamsOfList(const std::shared_ptr<core::InputText>& owner,
                                   core::NamedFiles files) {
  const Json root =
      Pastes(*owner, files).expandTeams(owner->document->root(), {"teams", "*", "team"});
  const Input list(*owner, JsonMaker(*owner->document).keep(root), "the file");
  list.expectKeys({"teams"});
  std::vector<FoundTeam> teams;
  for (const Input& each : list.require("teams").items()) {
    each.expectKeys({"name", "format", "team"});
    core::readTeam(each.require("team"));
    teams.push_back({each["name"].optionalText().value_or(""),
                     each["format"].optionalText().value_or(""), each["team"], owner});
  }
  owner->onWarning = nullptr;
  return teams;
}

Result<std::vector<NamedTeam>> tryToRead(const std::string& path, std::string bytes,
                                         const ReadTeamsOptions& options, core::NamedFiles files) {
  try {
    return readFoundTeams(findTeams(path, std::move(bytes), options, files));
  } catch (const core::BadInput& mistake) {
    return Error{mistake.what()};
  }
}

}  // namespace

std::vector<FoundTeam> findTeams(const std::string& path, std::string bytes,
                                 const ReadTeamsOptions& options, core::NamedFiles files) {
  std::string text = core::decodeText(path, std::move(bytes));
  const bool isJson = startsAsJson(text) || (trim(text).starts_with('{') && !looksLikePaste(text));
  std::vector<FoundTeam> teams;
  if (!isJson) {
    teams = teamsOfPaste(path, std::move(text), options.onWarning);
  } else if (isTeamList(text)) {
    teams = teamsOfList(core::parseText(path, std::move(text), 0, options.onWarning), files);
  } else {
    teams = teamsOfBattles(core::parseFile(path, std::move(text), options.onWarning, files));
  }
  std::erase_if(teams, [&](const FoundTeam& team) {
    const bool isEmpty = team.input["members"].items().empty();
    if (isEmpty && options.onWarning) {
      options.onWarning(team.input.warning("this team has no Mon, and is left out"));
    }
    return isEmpty;
  });
  if (teams.empty()) {
    throw core::BadInput(concat(path, ": there is no team in this file"));
  }
  for (const FoundTeam& team : teams) {
    if (options.pack) {
      core::requireNames(*options.pack, team.input);
    }
  }
  return teams;
}

std::vector<NamedTeam> readFoundTeams(const std::vector<FoundTeam>& teams) {
  std::vector<NamedTeam> named;
  for (const FoundTeam& team : teams) {
    named.push_back({team.name, team.format, core::readTeam(team.input)});
  }
  return named;
}

}  // namespace paste

Result<std::vector<NamedTeam>> readTeams(const std::string& path, const ReadTeamsOptions& options) {
  Result<std::string> bytes = pipeline::readFile(path);
  if (!bytes) {
    return Error{bytes.error()};
  }
  return paste::tryToRead(path, *std::move(bytes), options, core::NamedFiles::Read);
}

Result<std::vector<NamedTeam>> parseTeams(std::string_view text, const std::string& name,
                                          const ReadTeamsOptions& options) {
  return paste::tryToRead(name, std::string(text), options, core::NamedFiles::Refused);
}

}  // namespace fxdb::simulation
