#include "runtime/battle/data/fields.h"
#include "runtime/battle/rules/moves/moves.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {

ActiveMove& newActiveMove(Game& game, EffectRef definition, const Mon& user) {
  const EffectInfo& info = game.info(definition);
  ActiveMove& move = game.moves.add();
  move.definition = definition;
  move.user = user.id;
  move.turn = game.turn;
  move.callbacks = info.callbacks;
  move.data = *info.move;
  return move;
}

ActiveMove& cloneActiveMove(Game& game, const ActiveMove& move, const Mon& user) {
  // As in battler, a clone of a local move takes the callbacks of the listed move with its id.
  ActiveMove& clone = newActiveMove(game, game.listed(move.self), user);
  clone.data = move.data;
  clone.totalDamage = move.totalDamage;
  clone.state = copyState(game, move.state);
  deriveUpgradedPowers(*game.dex, game.idOf(clone.self), clone.data);
  return clone;
}

void discardActiveMove(Game& game, ActiveMove& move) {
  replaceState(game, move.state);
  move.self = {};
}

void expireActiveMoves(Game& game) {
  // Scripts can read these on any later turn, so they are renewed for as long as they are the last.
  const auto keep = [&](EffectRef remembered) {
    if (ActiveMove* move = game.moves.find(remembered)) {
      move->turn = static_cast<std::uint16_t>(game.turn - 1);
    }
  };
  for (const Mon* mon : activeMons(game)) {
    keep(mon->stay.lastMove);
    keep(mon->stay.lastMoveUsed);
  }
  keep(game.lastMove);
  keep(game.lastSuccessfulMove);
  for (std::size_t slot = 0; slot < game.moves.slots(); ++slot) {
    if (ActiveMove& move = game.moves.at(slot); move.self && move.turn + 1 < game.turn) {
      discardActiveMove(game, move);
    }
  }
}

}  // namespace fxdb::battle::core
