#include "runtime/battle/players/action_value.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "runtime/battle/events/events.h"
#include "runtime/battle/players/evaluation.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/script/engine_state.h"
#include "runtime/battle/state/positions.h"

namespace fxdb::battle::core {
namespace {

/// The usual luck, which also notes the move's first roll to hit.
class FirstHitChance final : public Witness {
 public:
  std::optional<bool> fixChance(Roll roll, std::uint64_t times, std::uint64_t outOf) override {
    if (roll == Roll::Hit && !percent) {
      percent = static_cast<int>(100 * std::min(times, outOf) / outOf);
    }
    return Witness::fixChance(roll, times, outOf);
  }

  std::optional<int> percent;
};

void playAlone(Trials& trials, Game& game, const Action& move, Luck& luck) {
  game.queue.clear();
  trials.play(game, trials.leadUpTo(game, move), luck);
}

/// What the Mon must spend its next turn on, after a move that charges or recharges.
EffectRef secondTurnOf(Game& game, Mon& user, EffectRef move) {
  if (game.isEnding || !user.isInPlay()) {
    return {};
  }
  const Playing playing(game);
  EffectRef locked;
  tryStep(game, [&] {
    if (const std::optional<Id> id = tryRead<Id>(game, fire(game, Event::LockMove, {&user}))) {
      locked = game.dex->find(EffectKind::Move, *id);
    }
  });
  // A move that strikes on each of its turns loses no time.
  const ActiveMove* used = game.moves.find(game.lastMove);
  return locked == move && used != nullptr && used->totalDamage > 0 ? EffectRef{} : locked;
}

}  // namespace

int tryMove(Trials& trials, Game& copy, const Action& move) {
  Mon& user = copy.mon(move.mon);
  const int before = evaluate(copy, user.side);
  const int healthBefore = healthValue(user);
  FirstHitChance luck;
  playAlone(trials, copy, move, luck);
  const EffectRef second = secondTurnOf(copy, user, move.chosen);
  if (second) {
    user.permissions.lockedMove = second;
    Action next = move;
    next.chosen = second;
    next.detail = {};
    next.with = {};
    playAlone(trials, copy, next, luck);
  }
  // Healing counts half, or a Mon would rest for as long as it is hurt.
  const int healed = std::max(healthValue(user) - healthBefore, 0);
  const int gain =
      (evaluate(copy, user.side) - before - (healed / 2)) * luck.percent.value_or(100) / 100;
  return second && gain > 0 ? gain / 2 : gain;
}

int tryReplacement(Estimator& estimator, Game& position, MonId id) {
  const Mon& mon = position.mon(id);
  const int before = evaluate(position, mon.side);
  std::optional<int> best;
  for (const Mon* foe : activeMons(position, mon.foeSide())) {
    for (std::size_t index = 0; index < mon.stay.slots.size(); ++index) {
      const MoveSlot& slot = mon.stay.slots[index];
      if (slot.pp == 0 || position.moveData(slot.move)->category == Category::Status) {
        continue;
      }
      const auto percent =
          static_cast<int>(std::lround(100 * estimator.estimate(id, index, foe->id).hitChance));
      const Game& after = estimator.after();
      const int dealt = healthValue(*foe) - healthValue(after.mon(foe->id));
      const int gain = evaluate(after, mon.side) - before - (dealt * (100 - percent) / 100);
      best = std::max(best.value_or(gain), gain);
    }
  }
  return best.value_or(0);
}

}  // namespace fxdb::battle::core
