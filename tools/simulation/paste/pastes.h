#pragma once

// A pasted team is turned into the JSON that it stands for as soon as a file is read. So all that
// follows, recordings too, meets one form of team, whose values still have their places in the
// paste. Whatever is wrong throws BadInput.

#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tools/simulation/paste/json_maker.h"
#include "tools/simulation/paste/reader.h"

namespace fxdb::simulation::paste {

/// The pastes that one JSON text has or names. They become its attachments.
class Pastes {
 public:
  Pastes(core::InputText& owner, core::NamedFiles files)
      : owner_(owner), files_(files), make_(*owner.document) {}

  /// A battle with its players' and its steps' teams written out.
  Json expandBattle(Json battle);
  /// With the team objects at a path written out, as in a battle file.
  Json expandTeams(const Json& root, std::initializer_list<std::string_view> path);
  /// With each paste at a path replaced by a list of Mons, which may lack abilities and moves.
  Json expandMons(const Json& root, std::initializer_list<std::string_view> path);

  /// Takes decoded text.
  const std::vector<PastedTeam>& addFile(const std::string& path, std::string text);
  /// A team object. Throws if a Mon lacks what a battle needs.
  Json teamOf(const Json& members, std::vector<JsonMember> others = {}) const;

 private:
  Json membersOf(const core::Input& reference);
  std::vector<PastedTeam> readInline(const core::Input& paste);
  const std::vector<PastedTeam>& readNamedFile(const core::Input& name);
  std::vector<PastedTeam> attach(std::string_view paste,
                                 std::function<std::string(std::uint32_t)> placeOf);

  core::InputText& owner_;
  core::NamedFiles files_;
  JsonMaker make_;
  std::map<std::string, std::vector<PastedTeam>> teamsByPath_;
};

}  // namespace fxdb::simulation::paste
