#include "runtime/battle/rules/changes/health.h"

#include "runtime/battle/data/fields.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/fainting.h"
#include "runtime/battle/rules/changes/move_slots.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

int loseHp(Game& game, const Scene& scene, int amount) {
  Mon& mon = *scene.target;
  game.tellLuck(Moment::Damaged, scene, amount);
  const int lost = std::min<int>(amount, mon.hp);
  mon.hp = static_cast<std::uint16_t>(mon.hp - lost);
  if (lost > 0 && mon.hp == 0) {
    markToFaint(game, scene);
  }
  Line(game, "damage").mon(&mon).causeUnlessMove(scene).health(mon);
  return lost;
}

int restoreHp(Game& game, const Scene& scene, int amount) {
  Mon& mon = *scene.target;
  // Full health is no reason to stop: TryHeal may do something other than heal.
  if (amount == 0 || mon.hp == 0 || mon.hp > mon.maxHp) {
    return 0;
  }
  if (!isFromBag(game, scene)) {
    if (!allows(game, Event::CanHeal, {&mon})) {
      return 0;
    }
    amount = relay(game, Event::TryHeal, scene, clampTo<std::uint16_t>(amount));
  }
  // A listener may just have knocked it out.
  const int gained = mon.hp == 0 ? 0 : std::min(amount, mon.maxHp - mon.hp);
  if (gained <= 0) {
    return 0;
  }
  mon.hp = static_cast<std::uint16_t>(mon.hp + gained);
  Line(game, "heal").mon(&mon).causeUnlessMove(scene).health(mon);
  // As in battler, listeners get the amount offered, and not the amount gained.
  fire(game, Event::AfterHeal, scene, amount);
  return gained;
}

std::int64_t hpUnder(HpPolicy policy, std::int64_t hp, std::int64_t oldMax, std::int64_t newMax) {
  if (policy == HpPolicy::KeepDamage) {
    const std::int64_t taken = std::max<std::int64_t>(oldMax - hp, 0);
    // As in battler, this can come to exactly 0 without a faint.
    const std::int64_t kept = newMax < taken ? 1 : newMax - taken;
    return hp == 0 ? 0 : kept;
  }
  const std::int64_t rounding = policy == HpPolicy::KeepRatio ? 0 : oldMax - 1;
  return ((newMax * std::min(hp, oldMax)) + rounding) / oldMax;
}

}  // namespace

bool isFromBag(const Game& game, const Scene& scene) {
  return scene.origin == game.known().playerUsedItem;
}

int damage(Game& game, const Scene& scene, int amount) {
  Mon& mon = *scene.target;
  if (!mon.isInPlay()) {
    return 0;
  }
  if (game.idOf(scene.effect) != game.idOf(game.known().struggleRecoil)) {
    amount = isImmune(game, scene)
                 ? 0
                 : relay(game, Event::Damage, scene, clampTo<std::uint16_t>(amount));
    if (amount == 0) {
      return 0;
    }
  }
  const int lost = loseHp(game, scene, amount);
  mon.stay.thisTurn.damaged = true;
  // The drain is logged before anything that answers the damage.
  drain(game, scene, lost);
  fire(game, Event::AfterDamage, scene, lost);
  return lost;
}

int damageDirectly(Game& game, const Scene& scene, int amount) {
  return scene.target->hp == 0 || amount == 0 ? 0 : loseHp(game, scene, amount);
}

int drain(Game& game, const Scene& scene, int damageDealt) {
  const MoveData* move = game.moveData(scene.effect);
  if (move == nullptr || !move->drain || scene.source == nullptr) {
    return 0;
  }
  return heal(game, {scene.source, scene.target, game.known().drain},
              clampTo<std::uint16_t>(move->drain->of(damageDealt)));
}

int heal(Game& game, const Scene& scene, int amount, bool isPrimary) {
  const int gained = restoreHp(game, scene, amount);
  if (gained == 0 && isPrimary) {
    Line(game, "fail").mon(scene.target).text("what", "heal");
  }
  return gained;
}

int setHp(Game& game, Mon& mon, int hp) {
  if (mon.hp == 0) {
    return 0;
  }
  const int wanted = std::max(hp, 1);
  const int lost = mon.hp - wanted - std::max(wanted - mon.maxHp, 0);
  mon.hp = static_cast<std::uint16_t>(std::min<int>(wanted, mon.maxHp));
  Line(game, "sethp").mon(&mon).health(mon);
  return lost;
}

void healFully(Game& game, Mon& mon) {
  mon.hp = mon.hp == 0 ? 0 : mon.maxHp;
  eraseCondition(game, mon.place(Place::Kind::Status));
  for (const MoveSlot& base : mon.baseSlots) {
    if (MoveSlot* slot = findSlot(game, mon.stay.slots, game.idOf(base.move))) {
      storePp(mon, *slot, slot->pp + base.maxPp);
    }
  }
}

void updateMaxHp(Game& game, Mon& mon, HpPolicy policy, bool silent) {
  const int oldHp = mon.hp;
  const int oldMax = mon.maxHp;
  mon.baseMaxHp = mon.stay.stats[Stat::Hp];
  const bool isGrown = mon.dynamaxed && !game.info(mon.stay.species).species.fixedHp;
  mon.maxHp = isGrown
                  ? clampTo<std::uint16_t>(mon.baseMaxHp * (30 + mon.original.dynamaxLevel) / 20)
                  : mon.baseMaxHp;
  // It is being set up, and gets its HP afterwards.
  if (oldMax == 0) {
    return;
  }
  mon.hp = clampTo<std::uint16_t>(hpUnder(policy, oldHp, oldMax, mon.maxHp));
  if (!silent && mon.hp > 0 && (mon.hp != oldHp || mon.maxHp != oldMax)) {
    Line(game, "sethp").mon(&mon).health(mon);
  }
}

int undynamaxed(const Mon& mon, int hp) {
  if (!mon.dynamaxed || mon.maxHp == 0) {
    return hp;
  }
  return clampTo<int>(((std::int64_t{hp} * mon.baseMaxHp) + mon.maxHp - 1) / mon.maxHp);
}

}  // namespace fxdb::battle::core
