#include "runtime/battle/players/action_value.h"

#include <algorithm>
#include <optional>

#include "runtime/battle/events/events.h"
#include "runtime/battle/players/evaluation.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/turn/turn.h"

namespace fxdb::battle::core {
namespace {

/// Scripts can queue actions without end.
constexpr int kMaxTrialActions = 12;

/// Every move hits for middling damage, and any other chance comes true if it is better than even.
class AverageLuck final : public Luck {
 public:
  std::optional<std::uint32_t> fix(Roll roll, std::uint64_t limit) override {
    if (roll == Roll::Pick) {
      return std::nullopt;
    }
    couldMiss = couldMiss || roll == Roll::Hit;
    return roll == Roll::Hit ? 0 : static_cast<std::uint32_t>(limit / 2);
  }

  bool couldMiss = false;
};

void performAlone(Game& game, const Action& action) {
  game.queue.clear();
  appendAction(game, action);
  sortQueue(game);
  for (int count = 0; count < kMaxTrialActions && !game.queue.empty() && !game.isOver; ++count) {
    const Action next = game.queue.front();
    game.queue.erase(game.queue.begin());
    perform(game, next);
    settleFaints(game);
  }
}

/// Plays the second turn of a move that has to charge or recharge. False if it has none.
bool performSecondTurn(Game& game, Action action) {
  Mon& user = game.mon(action.mon);
  if (game.isOver || !user.isInPlay()) {
    return false;
  }
  const std::optional<Id> id = tryRead<Id>(game, fire(game, Event::LockMove, {&user}));
  const EffectRef locked = id ? game.dex->find(EffectKind::Move, *id) : EffectRef{};
  const ActiveMove* used = game.moves.find(game.lastMove);
  // A move that strikes on each of its turns loses no time.
  if (!locked || (locked == action.chosen && used != nullptr && used->totalDamage > 0)) {
    return false;
  }
  user.permissions.lockedMove = locked;
  action.chosen = locked;
  action.detail = {};
  action.with = {};
  performAlone(game, action);
  return true;
}

/// In per cent, as the move has it after its own scripts.
int accuracyOf(const Game& game, const Action& action) {
  const ActiveMove* used = game.moves.find(game.lastMove);
  const bool isOwn = used != nullptr && used->definition == action.chosen;
  const MoveData& data = isOwn ? used->data : *game.moveData(action.chosen);
  return std::min<int>(data.accuracy.percent.value_or(100), 100);
}

}  // namespace

int tryAction(Game& copy, const Action& action) {
  const Mon& mon = copy.mon(action.mon);
  const int before = evaluate(copy, mon.side);
  const int healthBefore = healthValue(mon);
  const bool isMove = action.kind == Action::Kind::Move;
  const Playing playing(copy);
  AverageLuck luck;
  copy.luck = &luck;
  const ScopeExit restoreLuck([&] { copy.luck = nullptr; });
  copy.round.reset();
  bool takesTwoTurns = false;
  tryStep(copy, [&] {
    performAlone(copy, action);
    takesTwoTurns = isMove && performSecondTurn(copy, action);
  });
  // Healing counts half, or a Mon would rest for as long as it is hurt.
  int gain = evaluate(copy, mon.side) - before - (std::max(healthValue(mon) - healthBefore, 0) / 2);
  if (isMove && luck.couldMiss) {
    gain = gain * accuracyOf(copy, action) / 100;
  }
  return takesTwoTurns && gain > 0 ? gain / 2 : gain;
}

}  // namespace fxdb::battle::core
