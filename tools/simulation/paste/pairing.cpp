#include "tools/simulation/paste/pairing.h"

#include <utility>

#include "pipeline/base/files.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/base/utf8.h"
#include "tools/simulation/paste/lines.h"
#include "tools/simulation/paste/pastes.h"

namespace fxdb::simulation::paste {

using pipeline::concat;

namespace {

/// So that a simulation of the default length plays every pair.
constexpr std::uint64_t kMaxPairs = 1000;

struct Contender {
  std::string name;
  Json team;
};

std::string readDecoded(const std::string& path) {
  Result<std::string> bytes = pipeline::readFile(path);
  if (!bytes) {
    throw core::BadInput(bytes.error());
  }
  return core::decodeText(path, *std::move(bytes));
}

/// Its name and teams are still to be filled in.
std::string blankSetup(const Pairing& pairing) {
  pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
  json.beginObject().key("name").null().key("options").beginObject().key("format").beginObject();
  json.key("battle_type").string(pairing.battleType.empty() ? "Singles" : pairing.battleType);
  json.key("rules").beginArray();
  for (const std::string& rule : pairing.rules) {
    json.string(rule);
  }
  json.endArray().endObject();
  json.key("side_1").raw(R"({"name":"p1","players":[{"id":"p1","name":"p1","team":null}]})");
  json.key("side_2").raw(R"({"name":"p2","players":[{"id":"p2","name":"p2","team":null}]})");
  return json.endObject().endObject().text();
}

std::vector<Contender> contendersOf(const std::string& path, std::string text, Pastes& pastes) {
  if (startsAsJson(text)) {
    throw core::BadInput(concat(path,
                                ": this is JSON, but --against, --battle-type and --rule are ",
                                "for pastes; 'fxdb teams' writes its teams as one"));
  }
  std::vector<Contender> all;
  for (const PastedTeam& team : pastes.addFile(path, std::move(text))) {
    if (!team.members.items().empty()) {
      all.push_back({team.name.empty() ? pipeline::Path(path).stem() : team.name,
                     pastes.teamOf(team.members)});
    }
  }
  if (all.empty()) {
    throw core::BadInput(concat(path, ": there is no team in this file"));
  }
  return all;
}

core::ParsedBattle battleBetween(const Contender& first, const Contender& second,
                                 const std::shared_ptr<core::InputText>& owner) {
  const JsonMaker make(*owner->document);
  const auto with = [](Json value) { return [value](const Json& /*blank*/) { return value; }; };
  Json root = owner->document->root();
  root = make.replace(root, {"name"}, with(make.string(first.name + " vs " + second.name, 0)));
  root = make.replace(root, {"options", "side_1", "players", "*", "team"}, with(first.team));
  root = make.replace(root, {"options", "side_2", "players", "*", "team"}, with(second.team));
  return core::readBattle(owner, make.keep(root));
}

}  // namespace

std::vector<core::ParsedBattle> readSetups(const std::string& path, const Pairing& pairing,
                                           const core::WarningHandler& onWarning) {
  std::string text = readDecoded(path);
  if (!pairing.isGiven() && !looksLikePaste(text)) {
    return core::parseFile(path, std::move(text), onWarning, core::NamedFiles::Read);
  }
  const auto owner = core::parseText("<command line>", blankSetup(pairing), 0, onWarning);
  Pastes pastes(*owner, core::NamedFiles::Refused);
  const bool isAlone = pairing.against.empty();
  const std::vector<Contender> firsts = contendersOf(path, std::move(text), pastes);
  const std::vector<Contender> seconds =
      isAlone ? firsts : contendersOf(pairing.against, readDecoded(pairing.against), pastes);
  owner->onWarning = nullptr;

  const std::uint64_t count = firsts.size();
  const std::uint64_t pairs = isAlone ? count * (count - 1) / 2 : count * seconds.size();
  if (pairs == 0) {
    throw core::BadInput(concat(path, ": this paste has one team; give another with --against"));
  }
  if (pairs > kMaxPairs) {
    throw core::BadInput(concat(path, ": the teams make ", std::to_string(pairs),
                                " pairs, and the limit is ", std::to_string(kMaxPairs)));
  }
  std::vector<core::ParsedBattle> battles;
  for (std::size_t first = 0; first < firsts.size(); ++first) {
    for (std::size_t second = isAlone ? first + 1 : 0; second < seconds.size(); ++second) {
      battles.push_back(battleBetween(firsts[first], seconds[second], owner));
    }
  }
  return battles;
}

}  // namespace fxdb::simulation::paste
