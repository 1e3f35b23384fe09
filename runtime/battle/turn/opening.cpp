#include "runtime/battle/choices/requests.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

void logRules(Game& game) {
  std::vector<std::string> texts;
  for (const Rule& rule : game.format().rules) {
    const auto pattern =
        rule.clause ? game.info(rule.clause).fields["rule_log"].text() : std::nullopt;
    if (!pattern) {
      continue;
    }
    std::string& text = texts.emplace_back(*pattern);
    for (std::size_t at = text.find("{}"); at != std::string::npos;
         at = text.find("{}", at + rule.value.size())) {
      text.replace(at, 2, rule.value);
    }
  }
  // By text, so that the order of the rules in the set-up does not show.
  std::ranges::sort(texts);
  for (const std::string& text : texts) {
    Line(game, "info").text("rule", text);
  }
}

void logSetting(Game& game) {
  const Settings& settings = *game.settings;
  Line(game, "info").text("battletype", spell(settings.format.type));
  Line(game, "info")
      .text("environment", spell(settings.environment))
      .text("time", spell(settings.time));
  logRules(game);
  for (const std::size_t side : {0U, 1U}) {
    Line(game, "side")
        .number("id", static_cast<std::int64_t>(side))
        .text("name", settings.sideNames[side]);
  }
  if (settings.format.type == BattleType::Multi) {
    Line(game, "maxsidelength").number("length", settings.format.width);
  }
}

/// The players of the smaller side stand in its middle.
void placePlayers(Game& game) {
  const int places = game.format().width / game.format().slotsPerPlayer;
  for (Player& player : game.players) {
    const auto spare = places - std::ranges::count(game.players, player.side, &Player::side);
    player.position = static_cast<std::uint8_t>(player.position + (spare / 2));
    Line(game, "player")
        .player(player, "id")
        .text("name", game.settings->players[player.index].name)
        .number("side", player.side)
        .number("position", player.position);
  }
}

void logTeamSizes(Game& game) {
  for (const Player& player : game.players) {
    if (player.role.kind != Role::Kind::Wild) {
      Line(game, "teamsize").player(player).number("size", std::ssize(player.team));
    }
  }
}

void previewTeams(Game& game) {
  logTeamSizes(game);
  Line(game, "teampreviewstart");
  for (const Mon& mon : game.mons) {
    Line(game, "mon")
        .player(game.owner(mon))
        .name("species", mon.stay.species)
        .number("level", mon.level)
        .text("gender", spell(mon.original.gender))
        .flag("shiny", mon.original.shiny);
  }
  Line line(game, "teampreview");
  if (const std::optional<int> picked = game.format().pickedTeamSize) {
    line.number("pick", *picked);
  }
  openRound(game, Request::Kind::Team);
}

void numberNamesakes(Game& game, const Player& player) {
  const MonList team = teamOf(game, player);
  const auto nameOf = [&](const Mon* mon) -> const std::string& {
    return game.settings->monNames[mon->original.name];
  };
  for (const auto* mon = team.begin(); mon != team.end(); ++mon) {
    (*mon)->original.namesakeNumber =
        static_cast<std::uint8_t>(std::ranges::count(team.begin(), mon, nameOf(*mon), nameOf));
  }
}

void sendOut(Game& game, const Player& player) {
  const MonList bench = benchOf(game, player);
  for (int slot = 0; slot < game.format().slotsPerPlayer && slot < std::ssize(bench); ++slot) {
    switchIn(game, *bench[static_cast<std::size_t>(slot)], slot);
  }
}

}  // namespace

void openBattle(Game& game) {
  game.hasStarted = true;
  logSetting(game);
  placePlayers(game);
  if (game.format().teamPreview) {
    previewTeams(game);
  }
  appendAction(game, {.kind = Action::Kind::Start});
  // So that `resume` adds no residual phase before the first turn.
  game.isMidTurn = true;
}

void sendOutLeads(Game& game) {
  // After a team preview this is the second time, now with the sizes that were picked.
  logTeamSizes(game);
  Line(game, "battlestart");
  game.isUnderWay = true;
  for (const Player& player : game.players) {
    if (game.options().log.numberNamesakes) {
      numberNamesakes(game, player);
    }
  }
  // Wild Mons are there already when the others are sent out.
  for (const bool wild : {true, false}) {
    for (const Player& player : game.players) {
      if ((player.role.kind == Role::Kind::Wild) == wild) {
        sendOut(game, player);
      }
    }
  }
  // The leads' entry events are only queued so far, so an ability can replace these defaults.
  restoreDefault(game, Place::Kind::Weather);
  restoreDefault(game, Place::Kind::Terrain);
  fire(game, Event::StartBattle, {});
}

}  // namespace fxdb::battle::core
