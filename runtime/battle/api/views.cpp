#include "fxdb/battle.h"
#include "runtime/battle/choices/requests.h"
#include "runtime/battle/rules/mechanics/levelling.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/state/positions.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle {
namespace {

using core::EffectRef;
using core::Game;
using core::Mon;
using core::Place;

std::optional<std::string> nameOf(const Game& game, EffectRef effect) {
  return effect ? std::optional<std::string>(game.nameOf(effect)) : std::nullopt;
}

std::optional<std::string> textOf(const Game& game, core::Id id) {
  return id == core::Id::None ? std::nullopt : std::optional<std::string>(game.dex->text(id));
}

MoveView viewOf(const Game& game, const core::Offer& offer) {
  return {std::string(game.dex->text(game.idOf(offer.move))),
          std::string(game.nameOf(offer.move)),
          offer.pp,
          offer.maxPp,
          offer.target,
          offer.type,
          offer.disabled};
}

MonSetup summaryOf(const Game& game, const Mon& mon) {
  const core::Identity& original = mon.original;
  MonSetup summary{.name = game.nameOf(mon),
                   .species = std::string(game.nameOf(original.species)),
                   .ability = std::string(game.nameOf(original.ability)),
                   .level = mon.level,
                   .item = nameOf(game, mon.item),
                   .nature = original.nature,
                   .gender = original.gender,
                   .evs = mon.evs,
                   .ivs = original.ivs,
                   .trueNature = original.trueNature,
                   .experience = mon.experience,
                   .friendship = mon.friendship,
                   .dynamaxLevel = original.dynamaxLevel,
                   .shiny = original.shiny,
                   .differentOriginalTrainer = original.traded,
                   .gigantamaxFactor = original.gigantamaxFactor,
                   .ball = nameOf(game, mon.ball),
                   .hiddenPowerType = original.hiddenPowerType,
                   .teraType = original.teraType,
                   .hp = mon.hp,
                   .status = textOf(game, mon.status.id)};
  for (const core::MoveSlot& slot : mon.baseSlots) {
    const int plainPp = game.moveData(slot.move)->pp;
    std::uint8_t boosts = 0;
    while (boosts < 3 && plainPp * (5 + boosts) / 5 < slot.maxPp) {
      ++boosts;
    }
    summary.moves.emplace_back(game.nameOf(slot.move));
    summary.pp.push_back(slot.pp);
    summary.ppBoosts.push_back(boosts);
  }
  return summary;
}

template <typename IsHere>
std::vector<std::string> conditionIds(const Game& game, IsHere isHere) {
  std::vector<std::string> ids;
  for (const core::Condition& condition : game.conditions) {
    if (isHere(condition.place)) {
      ids.emplace_back(game.dex->text(condition.place.id));
    }
  }
  return ids;
}

/// Describing a move fires events, which can abandon it. A view has no way to refuse, so it then
/// shows the move as it is stored.
core::Offer describeOrCopy(Game& game, Mon& mon, const core::MoveSlot& slot) {
  try {
    return describeSlot(game, mon, slot);
  } catch (const detail::ScriptFailure&) {
    return {slot.move,
            slot.pp,
            slot.maxPp,
            slot.target,
            game.moveData(slot.move)->type,
            slot.disabled || slot.pp == 0};
  }
}

MonView viewOf(Game& game, Mon& mon) {
  MonView view;
  view.summary = summaryOf(game, mon);
  view.summaryStats = mon.permanentStats;
  view.species = game.nameOf(mon.stay.species);
  view.ability = game.nameOf(mon.stay.ability);
  view.types.assign(mon.stay.types.begin(), mon.stay.types.end());
  view.hp = mon.hp;
  view.maxHp = mon.maxHp;
  view.stats = mon.stay.stats;
  view.boosts = mon.stay.boosts;
  view.volatileIds = conditionIds(game, [&](Place place) { return place.isVolatileOf(mon.id); });
  view.teamPosition = mon.teamPosition;
  view.effectiveTeamPosition = mon.effectiveTeamPosition;
  view.slot = mon.active ? mon.slot : std::nullopt;
  view.sidePosition = positionOf(game, mon);
  for (const core::MoveSlot& slot : core::MoveSlots(mon.stay.slots)) {
    view.moves.push_back(viewOf(game, describeOrCopy(game, mon, slot)));
  }
  return view;
}

MonRequest requestOf(const Game& game, const Mon& mon) {
  MonRequest request;
  request.teamPosition = mon.teamPosition;
  request.trapped = mon.permissions.trapped && canSwitch(game, game.owner(mon));
  for (const core::MenuRow& row : menuOf(game, mon)) {
    request.lockedIntoMove = row.isForced;
    request.can = row.isForced ? Mechanics{} : mon.permissions.can;
    request.moves.push_back(viewOf(game, row.plain));
    if (request.can.zMove) {
      request.zMoves.push_back(row.zMove.move ? std::optional(viewOf(game, row.zMove))
                                              : std::nullopt);
    }
    if (row.maxMove.move) {
      request.maxMoves.push_back(viewOf(game, row.maxMove));
    }
  }
  return request;
}

}  // namespace

std::optional<Request> Battle::request(std::size_t player) const {
  const Game& game = *game_;
  if (!awaits(player) || !game.round) {
    return std::nullopt;
  }
  const core::Player& asked = game.players[player];
  Request request{*game.round};
  if (request.kind == Request::Kind::Team) {
    request.pickCount = game.format().pickedTeamSize;
    return request;
  }
  for (std::size_t index = 0; index < decisionCount(game, asked); ++index) {
    if (!needsDecision(game, asked, index)) {
      continue;
    }
    if (request.kind == Request::Kind::LearnMove) {
      const EffectRef move = nextWaitingMove(game, game.mon(asked.team[index]));
      const core::MoveData& data = *game.moveData(move);
      request.learner = static_cast<int>(index);
      request.newMove = viewOf(game, {move, data.pp, data.pp, data.target, data.type});
      break;
    }
    if (request.kind == Request::Kind::Turn) {
      request.active.push_back(requestOf(game, game.mon(asked.active[index])));
    } else {
      request.slots.push_back(static_cast<int>(index));
    }
  }
  return request;
}

PlayerView Battle::player(std::size_t player) const {
  if (player >= playerCount()) {
    return {};
  }
  // Describing a move runs scripts, and looking must not change the battle.
  Game game = *game_;
  const core::Playing playing(game);
  const core::Player& seen = game.players[player];
  const core::PlayerSettings& settings = game.settings->players[player];
  PlayerView view{settings.id, settings.name, seen.role, seen.side, seen.position, {}, {}};
  for (const core::MonId id : seen.team) {
    view.mons.push_back(viewOf(game, game.mon(id)));
  }
  for (const core::MonId id : seen.caught) {
    view.caught.push_back(viewOf(game, game.mon(id)));
  }
  return view;
}

FieldView Battle::field() const {
  const Game& game = *game_;
  const auto idsAt = [&](Place::Kind kind, int owner) {
    return conditionIds(game,
                        [&](Place place) { return place.kind == kind && place.owner == owner; });
  };
  return {textOf(game, game.weather.id),
          textOf(game, game.terrain.id),
          idsAt(Place::Kind::PseudoWeather, 0),
          {idsAt(Place::Kind::Side, 0), idsAt(Place::Kind::Side, 1)}};
}

}  // namespace fxdb::battle
