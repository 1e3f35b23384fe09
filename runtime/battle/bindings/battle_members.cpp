#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/rules/mechanics/escape.h"
#include "runtime/battle/rules/moves/targets.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// There is one battle, one field and one format.
Game& findGame(Game& game, Value /*value*/) { return game; }
int findSide(Game& game, Value value) { return fromValue<SideId>(game, value).index; }
Player& findPlayer(Game& game, Value value) { return *fromValue<Player*>(game, value); }

using Players = InlineVector<const Player*, kMaxPositionsPerSide>;

Players playersOf(const Game& game, int side) {
  Players players;
  for (const Player& player : game.players) {
    if (player.side == side) {
      players.add(&player);
    }
  }
  return players;
}

MonList teamAsShown(Game& game, const Player& player) {
  MonList team = teamOf(game, player);
  std::ranges::sort(team, {}, [](const Mon* mon) {
    return std::pair(mon->effectiveTeamPosition, mon->teamPosition);
  });
  return team;
}

std::optional<Encounter> encounterOf(const Player& player) {
  return player.role.kind == Role::Kind::Wild ? std::optional(player.role.encounter) : std::nullopt;
}

void bindWhole(BindingTable& table) {
  Members<findGame> battle(table, "battle");
  battle.read("ending", [](Game& game) { return game.isEnding; });
  battle.read("in_residual", [](Game& game) { return game.inResidual; });
  battle.read("last_move", [](Game& game) { return game.lastMove; });
  battle.read("last_successful_move", [](Game& game) { return game.lastSuccessfulMove; });
  battle.read("turn", [](Game& game) { return game.turn; });

  Members<findGame> field(table, "field");
  field.read("weather", [](Game& game) { return game.weather.effect; });
  field.read("terrain", [](Game& game) { return game.terrain.effect; });
  field.read("effective_weather", [](Game& game) { return effectiveWeather(game); });
  field.read("effective_terrain", [](Game& game) { return effectiveTerrain(game); });
  field.read("environment", [](Game& game) { return game.settings->environment; });
  field.read("time", [](Game& game) { return game.settings->time; });
  field.read("sides", [](Game&) { return InlineVector<SideId, 2>{{0}, {1}}; });

  Members<findGame> format(table, "format");
  format.read("mons_per_side", [](Game& game) { return game.format().width; });
  format.read("obedience_cap", [](Game& game) { return game.format().obedienceCap; });
}

void bindSide(Members<findSide> members) {
  members.read("index", [](int side) { return side; });
  members.read("foe_side", [](int side) { return sideId(1 - side); });
  members.read("mons_left", [](Game& game, int side) { return monsLeft(game, side); });
  members.read("players", [](Game& game, int side) { return playersOf(game, side); });
  members.read("total_fainted",
               [](Game& game, int side) { return game.totalFainted[side == 0 ? 0 : 1]; });
}

void bindPlayer(Members<findPlayer> members) {
  members.read("can_escape",
               [](Game& game, Player& player) { return mayEverEscape(game, player); });
  members.read("mon_fainted_last_turn", [](Player& player) { return player.faintedLastTurn; });
  members.read("team", [](Player& player) { return player.team; });
  members.read("team_by_effective_position",
               [](Game& game, Player& player) { return teamAsShown(game, player); });
  members.read("total_active_positions",
               [](Game& game, Player&) { return game.format().slotsPerPlayer; });
  members.read("wild_encounter_type", [](Player& player) { return encounterOf(player); });
}

}  // namespace

void bindBattleMembers(BindingTable& table) {
  bindWhole(table);
  bindSide({table, "side"});
  bindPlayer({table, "player"});
  Members<fromValue<Nature>> natures(table, "nature");
  natures.read("boosts", [](Nature nature) { return raisedBy(nature); });
  natures.read("drops", [](Nature nature) { return loweredBy(nature); });
  Members<fromValue<MoveTarget>> targets(table, "move_target");
  targets.read("affects_mons_directly", [](MoveTarget kind) { return affectsMons(kind); });
}

}  // namespace fxdb::battle::core
