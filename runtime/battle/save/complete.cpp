// A loaded battle's fields are each in range. These checks are about how they fit together.

#include <algorithm>

#include "runtime/battle/save/save.h"

namespace fxdb::battle::core {
namespace {

void refuseUnless(bool holds, const char* problem) {
  if (!holds) {
    abandon(problem);
  }
}

void completePlayers(Game& game, Format& format) {
  refuseUnless(game.players.size() == game.settings->players.size() &&
                   std::ranges::is_sorted(game.players, {}, &Player::side),
               "its players are not those of its settings");
  for (const int side : {0, 1}) {
    const auto positions =
        std::ranges::count(game.players, side, &Player::side) * format.slotsPerPlayer;
    refuseUnless(positions > 0 && std::cmp_less_equal(positions, kMaxPositionsPerSide),
                 "a side has no players, or too many");
    format.width = std::max(format.width, static_cast<int>(positions));
  }
  for (std::size_t index = 0; index < game.players.size(); ++index) {
    Player& player = game.players[index];
    player.index = static_cast<std::uint8_t>(index);
    player.hasAffection = game.settings->players[index].options.hasAffection;
    refuseUnless(player.position * format.slotsPerPlayer < format.width,
                 "a player stands outside the field");
    refuseUnless(!player.isAsked || (game.round && !game.isOver),
                 "a player is asked, but there is no request");
  }
}

void completeMons(Game& game) {
  refuseUnless(std::ranges::is_sorted(game.mons, {}, &Mon::player), "its Mons are out of order");
  for (std::size_t index = 0; index < game.mons.size(); ++index) {
    Mon& mon = game.mons[index];
    mon.id = static_cast<MonId>(index);
    mon.side = game.owner(mon).side;
    refuseUnless(mon.original.name < game.settings->monNames.size(), "a Mon has no name");
  }
  for (const int side : {0, 1}) {
    refuseUnless(
        std::cmp_less_equal(std::ranges::count(game.mons, side, &Mon::side), kMaxMonsPerSide),
        "a side has too many Mons");
  }
}

void completeSlots(Game& game, const Player& player) {
  const auto isOwn = [&](MonId id) { return game.mon(id).player == player.index; };
  for (const MonId id : player.team) {
    refuseUnless(isOwn(id) && std::ranges::count(player.team, id) == 1,
                 "a team has another player's Mon, or one Mon twice");
  }
  for (std::size_t slot = 0; slot < kMaxSlotsPerPlayer; ++slot) {
    for (const MonId id : {player.active[slot], player.lastOccupant[slot]}) {
      refuseUnless(id == MonId::None || (std::cmp_less(slot, game.format().slotsPerPlayer) &&
                                         isOwn(id) && game.hasStarted),
                   "a Mon stands where it cannot");
    }
    if (Mon* mon = game.findMon(player.active[slot])) {
      refuseUnless(mon->slot == slot, "a Mon is not in the slot that it names");
      mon->active = true;
    }
  }
}

void checkAction(const Game& game, const Action& action) {
  switch (action.kind) {
    case Action::Kind::Start:
    case Action::Kind::OpenTurn:
    case Action::Kind::Residual:
    case Action::Kind::Forfeit:
    case Action::Kind::End:
      return refuseUnless(!action.activeMove, "an action has a move that it cannot have");
    case Action::Kind::Effect:
      return refuseUnless(action.chosen && !action.activeMove && action.mon == MonId::None,
                          "an action lacks its effect");
    case Action::Kind::Move:
      refuseUnless(!action.detail || game.moveData(action.detail) != nullptr,
                   "an action lacks its move");
      [[fallthrough]];
    case Action::Kind::LearnMove:
      refuseUnless(action.chosen && game.moveData(action.chosen) != nullptr,
                   "an action lacks its move");
      break;
    case Action::Kind::Item:
      refuseUnless(static_cast<bool>(action.chosen), "an action lacks its item");
      break;
    default:
      refuseUnless(!action.isSwitch() || action.other != MonId::None, "an action lacks its Mon");
  }
  refuseUnless(action.mon != MonId::None, "an action lacks its Mon");
}

/// Battle::setTeam numbers the Mons anew, and counts on nothing referring to them yet.
void checkUnstarted(const Game& game) {
  const auto refersToMons = [](const Player& player) {
    return !player.caught.empty() || !player.progress.taken.empty();
  };
  const auto isVolatile = [](const Condition& each) {
    return each.place.kind == Place::Kind::Volatile;
  };
  const auto isOfMon = [](const Action& action) { return action.mon != MonId::None; };
  refuseUnless(!game.round && game.chosen.empty() && game.menus.empty() && game.attacks.empty() &&
                   game.faints.empty() && game.captures.empty() && game.waitingMoves.empty() &&
                   game.links.empty() && game.lastExited == MonId::None &&
                   std::ranges::none_of(game.players, refersToMons) &&
                   std::ranges::none_of(game.conditions, isVolatile) &&
                   std::ranges::none_of(game.queue, isOfMon),
               "it has been played, but not started");
}

bool isWellFormed(const LogRecord& record) {
  const bool isText = record.kind == LogRecord::Kind::Text;
  if (record.role == LogRecord::Role::Header) {
    return record.extra <= 2 &&
           (record.key == nullptr ? isText : record.kind == LogRecord::Kind::Flag);
  }
  return record.key != nullptr || (isText && record.role == LogRecord::Role::Field);
}

void completeLog(Log& log) {
  const auto isHeader = [](const LogRecord& each) { return each.role == LogRecord::Role::Header; };
  refuseUnless(log.records.empty() || (log.isEnabled && isHeader(log.records.front()) &&
                                       std::ranges::all_of(log.records, isWellFormed)),
               "a line of its log is malformed");
  const std::int64_t lines = std::ranges::count_if(log.records, isHeader);
  std::int64_t unpublished = std::int64_t{log.lineCount} - log.publishedLines;
  refuseUnless(unpublished >= 0 && unpublished <= lines && lines <= log.lineCount,
               "the lines of its log are miscounted");
  log.publishedRecords = log.records.size();
  while (unpublished > 0) {
    unpublished -= isHeader(log.records[--log.publishedRecords]) ? 1 : 0;
  }
}

void completeEffects(Game& game, Format& format) {
  for (const Rule& rule : format.rules) {
    format.hearing |= rule.clause ? game.info(rule.clause).hearing : Hearing{};
  }
  for (const Condition& condition : game.conditions) {
    refuseUnless(condition.place.isListed(), "a condition is in no place for one");
  }
  for (std::size_t slot = 0; slot < game.moves.slots(); ++slot) {
    if (ActiveMove& move = game.moves.at(slot); move.self) {
      move.callbacks = game.info(move.definition).callbacks;
      refuseUnless(!move.line || *move.line < game.log.lineCount, "a move's line is not written");
    }
  }
}

}  // namespace

void completeLoadedGame(Game& game, Settings& settings) {
  completePlayers(game, settings.format);
  completeMons(game);
  for (const Player& player : game.players) {
    completeSlots(game, player);
  }
  game.log.isEnabled = settings.options.log.enabled;
  completeLog(game.log);
  completeEffects(game, settings.format);
  for (const std::vector<Action>* actions : {&game.chosen, &game.queue}) {
    for (const Action& action : *actions) {
      checkAction(game, action);
    }
  }
  for (const MenuRow& row : game.menus) {
    refuseUnless(static_cast<bool>(row.plain.move), "a request offers no move");
  }
  if (!game.hasStarted) {
    checkUnstarted(game);
  }
}

}  // namespace fxdb::battle::core
