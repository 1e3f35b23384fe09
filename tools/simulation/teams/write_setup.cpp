#include "tools/simulation/teams/write_setup.h"

#include <array>

#include "pipeline/base/json_writer.h"
#include "runtime/battle/data/names.h"

namespace fxdb::simulation::teams {
namespace {

using battle::core::spell;
using pipeline::JsonWriter;

void writeTexts(const char* key, const std::vector<std::string>& texts, JsonWriter& json) {
  json.key(key).beginArray();
  for (const std::string& text : texts) {
    json.string(text);
  }
  json.endArray();
}

void writeIfSet(const char* key, const std::optional<std::string>& text, JsonWriter& json) {
  if (text) {
    json.key(key).string(*text);
  }
}

void writeIfSet(const char* key, bool flag, JsonWriter& json) {
  if (flag) {
    json.key(key).boolean(true);
  }
}

/// Its first value is the default.
template <typename Enum>
void writeEnumerator(const char* key, Enum value, JsonWriter& json) {
  if (value != Enum{}) {
    json.key(key).string(spell(value));
  }
}

void writeCarriedData(const battle::MonSetup& mon, JsonWriter& json) {
  json.key("persistent_battle_data").beginObject();
  if (mon.hp) {
    json.key("hp").count(*mon.hp);
  }
  writeIfSet("status", mon.status, json);
  json.key("move_pp").beginArray();
  for (const std::uint8_t pp : mon.pp) {
    json.count(pp);
  }
  json.endArray().endObject();
}

void writeMember(const battle::MonSetup& mon, JsonWriter& json) {
  json.beginObject().key("name").string(mon.name).key("species").string(mon.species);
  json.key("ability").string(mon.ability).key("level").count(mon.level);
  writeTexts("moves", mon.moves, json);
  writeIfSet("item", mon.item, json);
  writeEnumerator("nature", mon.nature, json);
  writeEnumerator("gender", mon.gender, json);
  writeIfSet("different_original_trainer", mon.differentOriginalTrainer, json);
  writeIfSet("gigantamax_factor", mon.gigantamaxFactor, json);
  if (mon.friendship != 0) {
    json.key("friendship").count(mon.friendship);
  }
  if (mon.teraType) {
    json.key("tera_type").string(spell(*mon.teraType));
  }
  if (mon.hp || mon.status || !mon.pp.empty()) {
    writeCarriedData(mon, json);
  }
  json.endObject();
}

void writeRole(const battle::Role& role, JsonWriter& json) {
  constexpr std::array kRoleNames = {"trainer", "protagonist", "wild"};
  json.key("player_type").beginObject();
  json.key("type").string(kRoleNames[static_cast<std::size_t>(role.kind)]);
  writeIfSet("catchable", role.catchable, json);
  writeIfSet("escapable", role.escapable, json);
  writeIfSet("can_escape", role.canEscape, json);
  writeEnumerator("encounter_type", role.encounter, json);
  json.endObject();
}

void writePlayerSetup(const battle::PlayerSetup& player, JsonWriter& json) {
  json.beginObject().key("id").string(player.id).key("name").string(player.name);
  if (player.role.kind != battle::Role::Kind::Trainer) {
    writeRole(player.role, json);
  }
  if (player.options.hasAffection) {
    json.key("player_options").raw(R"({"has_affection":true})");
  }
  json.key("team").beginObject().key("members").beginArray();
  for (const battle::MonSetup& mon : player.team.members) {
    writeMember(mon, json);
  }
  json.endArray();
  if (!player.team.bag.empty()) {
    json.key("bag").beginObject().key("items").beginObject();
    for (const auto& [item, count] : player.team.bag) {
      json.key(item).count(count);
    }
    json.endObject().endObject();
  }
  json.endObject().endObject();
}

}  // namespace

std::string writeSetup(const std::string& name, const battle::Setup& setup) {
  JsonWriter json(JsonWriter::Style::Compact);
  json.beginObject().key("name").string(name);
  json.key("engine").raw(R"({"validate_teams":false,"log_time":false})");
  json.key("options").beginObject().key("seed").count(setup.seed);
  json.key("format").beginObject().key("battle_type").string(spell(setup.type));
  writeTexts("rules", setup.rules, json);
  json.endObject().key("field").beginObject();
  writeIfSet("weather", setup.weather, json);
  writeIfSet("terrain", setup.terrain, json);
  writeEnumerator("environment", setup.environment, json);
  writeEnumerator("time", setup.time, json);
  json.endObject();
  for (const std::size_t side : {0U, 1U}) {
    json.key(side == 0 ? "side_1" : "side_2").beginObject();
    json.key("name").string(setup.sides[side].name).key("players").beginArray();
    for (const battle::PlayerSetup& player : setup.sides[side].players) {
      writePlayerSetup(player, json);
    }
    json.endArray().endObject();
  }
  return json.endObject().endObject().text();
}

}  // namespace fxdb::simulation::teams
