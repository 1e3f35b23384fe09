#include "tools/simulation/random_teams.h"

#include <algorithm>

#include "pipeline/base/json_writer.h"
#include "tools/simulation/random_player.h"

namespace fxdb::simulation::core {
namespace {

using pipeline::JsonWriter;

constexpr std::size_t kTeamSize = 3;
constexpr std::size_t kMoveCount = 4;
constexpr int kLevel = 50;

template <typename T>
std::vector<T> drawSome(std::vector<T> items, std::size_t count, detail::Random& random) {
  std::vector<T> drawn;
  while (drawn.size() < count && !items.empty()) {
    const auto chosen = items.begin() + static_cast<std::ptrdiff_t>(random.next() % items.size());
    drawn.push_back(*chosen);
    items.erase(chosen);
  }
  return drawn;
}

std::vector<std::string_view> movesOf(const Pack& pack, Entry species) {
  std::vector<std::string_view> moves;
  const Field learnset = species["learnset"];
  for (std::size_t index = 0; index < learnset.size(); ++index) {
    if (const auto move = pack.find("move", learnset.keyAt(index).text().value_or(""))) {
      moves.push_back(move->id());
    }
  }
  return moves;
}

std::string_view abilityOf(Entry species) { return species["abilities"].at(0).text().value_or(""); }

void writeMon(const Pack& pack, Entry species, detail::Random& random, JsonWriter& json) {
  json.beginObject().key("name").string(species["name"].text().value_or(species.id()));
  json.key("species").string(species.id()).key("ability").string(abilityOf(species));
  json.key("level").integer(kLevel).key("moves").beginArray();
  for (const std::string_view move : drawSome(movesOf(pack, species), kMoveCount, random)) {
    json.string(move);
  }
  json.endArray().endObject();
}

}  // namespace

Result<std::string> randomBattleFile(const Pack& pack, std::uint64_t seed) {
  std::vector<Entry> fit = pack.entries("species");
  std::erase_if(fit, [&](Entry species) {
    return species["battle_only_forme"].boolean() == true || species["learnset"].size() == 0 ||
           !pack.find("ability", abilityOf(species));
  });
  if (fit.empty()) {
    return Error{"the pack has no species with an ability and a learnset, so give a battle file"};
  }
  detail::Random random(mix(seed));
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject().key("name").string("Random teams").key("options").beginObject();
  json.key("seed").count(seed).key("format").raw(R"({"battle_type":"Singles","rules":[]})");
  for (const auto& [side, id, name] :
       {std::array{"side_1", "north", "North"}, {"side_2", "south", "South"}}) {
    json.key(side).beginObject().key("name").string(name).key("players").beginArray().beginObject();
    json.key("id")
        .string(id)
        .key("name")
        .string(name)
        .key("team")
        .beginObject()
        .key("members")
        .beginArray();
    for (const Entry species : drawSome(fit, kTeamSize, random)) {
      writeMon(pack, species, random, json);
    }
    json.endArray().endObject().endObject().endArray().endObject();
  }
  return json.endObject().endObject().text();
}

}  // namespace fxdb::simulation::core
