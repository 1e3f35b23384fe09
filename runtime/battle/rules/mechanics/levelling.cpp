#include "runtime/battle/rules/mechanics/levelling.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/rules/changes/stats.h"
#include "runtime/battle/rules/mechanics/friendship.h"

namespace fxdb::battle::core {
namespace {

std::size_t mostMoves(const Game& game) {
  return std::min(static_cast<std::size_t>(game.format().maxMoveCount), kMaxMoveSlots);
}

/// Sorted by id, as battler offers them. A move that the Mon knows is offered all the same.
std::vector<EffectRef> movesOfLevel(Game& game, const Mon& mon, int level) {
  const Field learnset = game.info(mon.stay.species).fields["learnset"];
  const std::string source = "L" + std::to_string(level);
  std::vector<EffectRef> moves;
  for (std::size_t index = 0; index < learnset.size(); ++index) {
    if (learnset.at(index).contains(source)) {
      moves.push_back(game.dex->find(EffectKind::Move, game.dex->idOf(learnset.keyAt(index))));
    }
  }
  std::erase(moves, EffectRef{});
  std::ranges::sort(moves, {}, [&](EffectRef move) { return game.dex->text(game.idOf(move)); });
  return moves;
}

void offerMoves(Game& game, Mon& mon, int level) {
  const std::vector<EffectRef> moves = movesOfLevel(game, mon, level);
  const std::size_t room = mostMoves(game) - std::min(mon.baseSlots.size(), mostMoves(game));
  for (std::size_t index = 0; index < moves.size(); ++index) {
    if (index < room) {
      // As in battler, this counts the moves that were just learned twice.
      learnMove(game, mon, moves[index], mon.baseSlots.size() + index);
    } else {
      game.waitingMoves.push_back({mon.id, moves[index]});
    }
  }
}

void putSlot(MoveSlots& slots, std::size_t index, const MoveSlot& slot) {
  (index < slots.size() ? slots[index] : slots.add({})) = slot;
}

}  // namespace

void levelUp(Game& game, Mon& mon, int level) {
  const int before = mon.level;
  mon.level = clampTo<std::uint8_t>(level == 0 ? before + 1 : level);
  // A traded Mon may just have outgrown its obedience.
  game.effectsChanged();
  recomputeStats(game, mon);
  mon.permanentStats = computeStats(game, mon, mon.baseSpecies);
  updateMaxHp(game, mon, HpPolicy::KeepRatio, false);
  Line line(game, "levelup");
  line.mon(&mon).number("level", mon.level).number("hp", mon.baseMaxHp);
  for (const Stat stat : kBattleStats) {
    line.number(spell(stat), mon.stay.stats[stat]);
  }
  for (int reached = before + 1; reached <= mon.level; ++reached) {
    increaseFriendship(game, mon, {3, 2, 1});
    offerMoves(game, mon, reached);
  }
}

EffectRef nextWaitingMove(const Game& game, const Mon& mon) {
  EffectRef next;
  for (const WaitingMove& waiting : game.waitingMoves) {
    if (waiting.mon == mon.id &&
        (!next || game.dex->text(game.idOf(waiting.move)) < game.dex->text(game.idOf(next)))) {
      next = waiting.move;
    }
  }
  return next;
}

void learnMove(Game& game, Mon& mon, EffectRef move, std::size_t index) {
  std::erase_if(game.waitingMoves,
                [&](const WaitingMove& each) { return each.mon == mon.id && each.move == move; });
  const EffectRef forgotten =
      index < mon.baseSlots.size() ? mon.baseSlots[index].move : EffectRef{};
  if (!forgotten && index >= mostMoves(game)) {
    Line(game, "didnotlearnmove").mon(&mon).name("move", move);
    return;
  }
  putSlot(mon.baseSlots, index, newSlot(game, move));
  // A transformed Mon is using another's moves, and gets its own back when it leaves.
  if (!mon.stay.transformed) {
    putSlot(mon.stay.slots, index, newSlot(game, move));
  }
  Line(game, "learnedmove").mon(&mon).name("move", move).name("forgot", forgotten);
}

}  // namespace fxdb::battle::core
