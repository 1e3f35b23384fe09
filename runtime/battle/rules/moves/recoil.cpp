#include "runtime/battle/rules/moves/recoil.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/rules/changes/health.h"

namespace fxdb::battle::core {

int applyRecoil(const MoveUse& use, std::int64_t damageDealt) {
  const auto& [game, user, move] = use;
  if (!move.data.recoil) {
    return 0;
  }
  const Recoil recoil = *move.data.recoil;
  const int ofUser = recoil.base == Recoil::Base::UserMaxHp ? user.maxHp : user.baseMaxHp;
  const std::int64_t base =
      recoil.base == Recoil::Base::Damage ? clampTo<std::uint32_t>(damageDealt) : ofUser;
  // As in battler, the minimum of 1 holds even if the move missed.
  const int amount = std::max<int>(clampTo<std::uint16_t>(recoil.share.of(base)), 1);
  if (!recoil.isStruggle) {
    return damage(game, {&user, nullptr, game.known().recoil, move.self}, amount);
  }
  // Nothing may prevent or lessen Struggle's recoil, so it skips Immunity and Damage.
  const Scene scene{&user, &user, game.known().struggleRecoil};
  const int lost = damageDirectly(game, scene, amount);
  if (lost > 0) {
    fire(game, Event::AfterDamage, scene, lost);
  }
  return lost;
}

}  // namespace fxdb::battle::core
