#include "tools/simulation/views_json.h"

#include "runtime/battle/data/names.h"

namespace fxdb::simulation::core {
namespace {

using namespace battle;
using battle::core::spell;
using pipeline::JsonWriter;

void writeOptional(const std::optional<std::string>& text, JsonWriter& json) {
  text ? json.string(*text) : json.null();
}

void writeOptional(std::optional<int> number, JsonWriter& json) {
  number ? json.integer(*number) : json.null();
}

template <typename Items, typename Write>
void writeAll(const Items& items, JsonWriter& json, Write write) {
  json.beginArray();
  for (const auto& item : items) {
    write(item, json);
  }
  json.endArray();
}

template <typename Numbers, typename Keys>
void writeTable(const Numbers& table, const Keys& keys, JsonWriter& json) {
  json.beginObject();
  for (const auto key : keys) {
    json.key(spell(key)).integer(table[key]);
  }
  json.endObject();
}

void writeMove(const std::optional<MoveView>& move, JsonWriter& json) {
  if (!move) {
    json.null();
    return;
  }
  json.beginObject().key("id").string(move->id).key("name").string(move->name);
  json.key("pp").integer(move->pp).key("max_pp").integer(move->maxPp);
  json.key("target").string(spell(move->target)).key("type").string(spell(move->type));
  json.key("disabled").boolean(move->disabled).endObject();
}

void writeSummary(const MonView& view, JsonWriter& json) {
  const MonSetup& mon = view.summary;
  json.beginObject().key("name").string(mon.name).key("species").string(mon.species);
  json.key("level").integer(mon.level).key("gender").string(spell(mon.gender));
  json.key("nature").string(spell(mon.nature)).key("shiny").boolean(mon.shiny);
  writeOptional(mon.ball, json.key("ball"));
  json.key("hp").integer(view.hp).key("friendship").integer(mon.friendship);
  json.key("experience").integer(mon.experience);
  writeTable(view.summaryStats, battle::core::kAllStats, json.key("stats"));
  writeTable(mon.evs, battle::core::kAllStats, json.key("evs"));
  writeTable(mon.ivs, battle::core::kAllStats, json.key("ivs"));
  json.key("moves").beginArray();
  for (std::size_t index = 0; index < mon.moves.size(); ++index) {
    json.beginObject()
        .key("name")
        .string(mon.moves[index])
        .key("pp")
        .integer(mon.pp[index])
        .endObject();
  }
  json.endArray().key("ability").string(mon.ability);
  writeOptional(mon.item, json.key("item"));
  writeOptional(mon.status, json.key("status"));
  json.key("hidden_power_type").string(spell(mon.hiddenPowerType.value_or(Type::None))).endObject();
}

void writeMonView(const MonView& mon, JsonWriter& json) {
  writeSummary(mon, json.beginObject().key("summary"));
  json.key("species").string(mon.species).key("ability").string(mon.ability);
  writeOptional(mon.summary.item, json.key("item"));
  json.key("hp").integer(mon.hp).key("max_hp").integer(mon.maxHp);
  json.key("health").string(mon.hp == 0 ? "0"
                                        : std::to_string(mon.hp) + "/" + std::to_string(mon.maxHp));
  writeAll(mon.types, json.key("types"),
           [](Type type, JsonWriter& out) { out.string(spell(type)); });
  json.key("active").boolean(mon.slot.has_value());
  json.key("player_team_position").integer(mon.teamPosition);
  json.key("player_effective_team_position").integer(mon.effectiveTeamPosition);
  writeOptional(mon.slot, json.key("player_active_position"));
  writeOptional(mon.sidePosition, json.key("side_position"));
  writeTable(mon.stats, battle::core::kBattleStats, json.key("stats"));
  writeTable(mon.boosts, battle::core::kAllBoosts, json.key("boosts"));
  writeAll(mon.moves, json.key("moves"), writeMove);
  writeOptional(mon.summary.status, json.key("status"));
  json.endObject();
}

void writeRole(const Role& role, JsonWriter& json) {
  constexpr std::array kNames = {"trainer", "protagonist", "wild"};
  json.beginObject().key("type").string(kNames[battle::core::indexOf(role.kind)]);
  if (role.kind == Role::Kind::Wild) {
    json.key("catchable").boolean(role.catchable).key("escapable").boolean(role.escapable);
    json.key("can_escape")
        .boolean(role.canEscape)
        .key("encounter_type")
        .string(spell(role.encounter));
  }
  json.endObject();
}

void writeMonRequest(const MonRequest& mon, JsonWriter& json) {
  json.beginObject().key("team_position").integer(mon.teamPosition);
  writeAll(mon.moves, json.key("moves"), writeMove);
  writeAll(mon.zMoves, json.key("z_moves"), writeMove);
  writeAll(mon.maxMoves, json.key("max_moves"), writeMove);
  json.key("trapped").boolean(mon.trapped).key("can_mega_evolve").boolean(mon.can.mega);
  json.key("can_z_move").boolean(mon.can.zMove).key("can_ultra_burst").boolean(mon.can.ultraBurst);
  json.key("can_dynamax").boolean(mon.can.dynamax).key("can_terastallize").boolean(mon.can.tera);
  json.key("locked_into_move").boolean(mon.lockedIntoMove).endObject();
}

void writeRequestMembers(const Request& request, JsonWriter& json) {
  constexpr std::array kNames = {"team", "turn", "switch", "select", "learnmove"};
  json.key("type").string(kNames[battle::core::indexOf(request.kind)]);
  switch (request.kind) {
    case Request::Kind::Team:
      return writeOptional(request.pickCount, json.key("max_team_size"));
    case Request::Kind::Turn:
      return writeAll(request.active, json.key("active"), writeMonRequest);
    case Request::Kind::Switch:
      return writeAll(request.slots, json.key("needs_switch"),
                      [](int slot, JsonWriter& out) { out.integer(slot); });
    case Request::Kind::Select:
      return writeAll(request.slots, json.key("positions"), [](int slot, JsonWriter& out) {
        out.beginObject().key("position").integer(slot).key("reason").string("Revive").endObject();
      });
    case Request::Kind::LearnMove:
      json.key("can_learn_move").beginObject().key("team_position").integer(request.learner);
      json.key("id")
          .string(request.newMove.id)
          .key("name")
          .string(request.newMove.name)
          .endObject();
      return;
  }
}

void writeAllies(const Battle& battle, const SideSetup& side, const PlayerSetup& asked,
                 JsonWriter& json) {
  json.key("allies").beginArray();
  for (const PlayerSetup& ally : side.players) {
    if (&ally != &asked) {
      writePlayer(battle.player(battle.findPlayer(ally.id).value_or(0)), json);
    }
  }
  json.endArray();
}

}  // namespace

void writePlayer(const PlayerView& player, JsonWriter& json) {
  json.beginObject().key("name").string(player.name).key("id").string(player.id);
  writeRole(player.role, json.key("player_type"));
  json.key("side").integer(player.side).key("position").integer(player.position);
  writeAll(player.mons, json.key("mons"), writeMonView);
  if (!player.caught.empty()) {
    writeAll(player.caught, json.key("caught"), writeSummary);
  }
  json.endObject();
}

void writeRequests(const Battle& battle, const Setup& setup, JsonWriter& json) {
  json.beginObject();
  std::size_t index = 0;
  for (const SideSetup& side : setup.sides) {
    for (const PlayerSetup& player : side.players) {
      const std::optional<Request> request = battle.request(index++);
      if (!request) {
        continue;
      }
      writeRequestMembers(*request, json.key(player.id).beginObject());
      if (request->kind == Request::Kind::Turn && side.players.size() > 1) {
        writeAllies(battle, side, player, json);
      }
      json.endObject();
    }
  }
  json.endObject();
}

}  // namespace fxdb::simulation::core
