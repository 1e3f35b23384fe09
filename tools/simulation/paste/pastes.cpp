#include "tools/simulation/paste/pastes.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "pipeline/base/files.h"
#include "pipeline/base/utf8.h"
#include "pipeline/diagnostics/suggest.h"
#include "pipeline/platform/file_system.h"
#include "tools/simulation/paste/lines.h"

namespace fxdb::simulation::paste {

using core::Input;
using pipeline::concat;
using pipeline::quote;

namespace {

constexpr auto kReferenceKeys = std::to_array<std::string_view>({"paste", "file", "name"});

bool refersToPaste(const Json& team) {
  return team.find("paste") != nullptr || team.find("file") != nullptr;
}

const PastedTeam& chooseTeam(const std::vector<PastedTeam>& teams, const Input& reference) {
  if (teams.empty()) {
    reference.fail("this paste has no team");
  }
  const Input name = reference["name"];
  if (!name) {
    if (teams.size() > 1) {
      reference.fail(concat("this paste has ", std::to_string(teams.size()),
                            " teams, so give the 'name' of one, such as ", quote(teams[1].name)));
    }
    return teams.front();
  }
  const std::string wanted = name.text();
  const auto count = std::ranges::count(teams, wanted, &PastedTeam::name);
  if (count > 1) {
    name.fail(concat("the paste has several teams named ", quote(wanted)));
  }
  if (count == 0) {
    const std::string help =
        pipeline::Suggester(wanted).considerAll(teams, &PastedTeam::name).help();
    name.fail(concat("the paste has no team ", quote(wanted), help.empty() ? "" : "; ", help));
  }
  return *std::ranges::find(teams, wanted, &PastedTeam::name);
}

}  // namespace

Json Pastes::expandBattle(Json battle) {
  battle = expandTeams(battle, {"options", "side_1", "players", "*", "team"});
  battle = expandTeams(battle, {"options", "side_2", "players", "*", "team"});
  return expandTeams(battle, {"steps", "*", "team"});
}

Json Pastes::expandTeams(const Json& root, std::initializer_list<std::string_view> path) {
  return make_.replace(root, path, [this](const Json& team) -> std::optional<Json> {
    const Input reference(owner_, &team, "team");
    if (team.isString()) {
      reference.fail(R"('team' must be an object, such as {"file": PATH} or {"paste": TEXT})");
    }
    if (!refersToPaste(team)) {
      return std::nullopt;
    }
    if (reference["members"]) {
      reference["members"].fail("a team that comes from a paste has no 'members'");
    }
    reference.expectKeys({"paste", "file", "name", "bag"});
    std::vector<JsonMember> others;
    if (const JsonMember* bag = team.findMember("bag")) {
      others.push_back(*bag);
    }
    return teamOf(membersOf(reference), std::move(others));
  });
}

Json Pastes::expandMons(const Json& root, std::initializer_list<std::string_view> path) {
  return make_.replace(root, path, [this](const Json& team) -> std::optional<Json> {
    if (!refersToPaste(team)) {
      return std::nullopt;
    }
    const Input reference(owner_, &team, "team");
    reference.expectKeys(kReferenceKeys);
    return membersOf(reference);
  });
}

Json Pastes::teamOf(const Json& members, std::vector<JsonMember> others) const {
  for (const Input& mon : Input(owner_, &members, "members").items()) {
    if (!mon["ability"] || !mon["moves"]) {
      mon.fail(concat("the Mon ", quote(mon["name"].text()), " has no ",
                      mon["ability"] ? "moves" : "'Ability:' line"));
    }
  }
  others.insert(others.begin(), make_.member("members", members));
  return make_.object(others, members.offset());
}

Json Pastes::membersOf(const Input& reference) {
  if (static_cast<bool>(reference["paste"]) == static_cast<bool>(reference["file"])) {
    reference.fail("a team needs either 'paste' or 'file'");
  }
  if (reference["file"]) {
    return chooseTeam(readNamedFile(reference["file"]), reference).members;
  }
  const std::vector<PastedTeam> teams = readInline(reference["paste"]);
  return chooseTeam(teams, reference).members;
}

std::vector<PastedTeam> Pastes::readInline(const Input& paste) {
  std::string text;
  std::vector<Json> strings;
  for (const Input& line : paste.json()->isArray() ? paste.items() : std::vector{paste}) {
    text += line.text() + "\n";
    strings.push_back(*line.json());
  }
  return attach(text, [&owner = owner_, strings](std::uint32_t offset) {
    std::size_t index = 0;
    std::size_t within = offset;
    while (index + 1 < strings.size() && within > strings[index].text().size()) {
      within -= strings[index++].text().size() + 1;
    }
    within = std::min(within, strings[index].text().size());
    return owner.placeOf(strings[index].spanWithin(owner.file, within, 0).offset);
  });
}

const std::vector<PastedTeam>& Pastes::readNamedFile(const Input& name) {
  if (files_ == core::NamedFiles::Refused) {
    name.fail("text that is not read from a file cannot name one; give the team as 'paste'");
  }
  const pipeline::Path from(owner_.file.path());
  const pipeline::Path folder = pipeline::isStream(from) ? pipeline::Path() : from.parent();
  const std::string path = (folder / name.text()).text();
  if (const auto known = teamsByPath_.find(path); known != teamsByPath_.end()) {
    return known->second;
  }
  // A pipe or a device might never end, and the system would cut a name at a zero byte.
  if (path.find('\0') != std::string::npos || pipeline::statusOf(path).isSpecial()) {
    name.fail(concat(quote(path), " is not a regular file"));
  }
  Result<std::string> bytes = pipeline::readFile(path);
  if (!bytes) {
    name.fail(bytes.error());
  }
  std::string text = core::decodeText(path, *std::move(bytes));
  if (startsAsJson(text)) {
    name.fail(concat(quote(path), " is JSON, and not a paste"));
  }
  return addFile(path, std::move(text));
}

const std::vector<PastedTeam>& Pastes::addFile(const std::string& path, std::string text) {
  const auto file = std::make_shared<const core::InputText>(path, std::move(text), 0);
  owner_.pastePaths.push_back(path);
  std::vector<PastedTeam> teams =
      attach(file->file.text(), [file](std::uint32_t offset) { return file->placeOf(offset); });
  return teamsByPath_[path] = std::move(teams);
}

std::vector<PastedTeam> Pastes::attach(std::string_view paste,
                                       std::function<std::string(std::uint32_t)> placeOf) {
  const std::uint64_t used =
      owner_.attachments.empty() ? owner_.file.text().size() : owner_.attachments.back().end;
  if (used + 1 + paste.size() >= UINT32_MAX) {
    throw core::BadInput(concat(owner_.file.path(), ": its pastes come to more than 4 GiB"));
  }
  const auto start = static_cast<std::uint32_t>(used + 1);
  owner_.attachments.push_back(
      {start, start + static_cast<std::uint32_t>(paste.size()), std::move(placeOf)});
  return readPaste(paste, start, owner_);
}

}  // namespace fxdb::simulation::paste
