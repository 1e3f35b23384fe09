#pragma once

#include "runtime/battle/state/game.h"

// Each acts on the scene's target, and gives the HP that it lost or gained.

namespace fxdb::battle::core {

/// Immunity and Damage can prevent it, silently. At 0 HP the Mon is only marked to faint.
int damage(Game& game, const Scene& scene, int amount);
/// Without immunity, events or drain.
int damageDirectly(Game& game, const Scene& scene, int amount);
/// Heals the scene's source by the share of the damage that the scene's move drains.
int drain(Game& game, const Scene& scene, int damageDealt);
/// As a move's primary effect, healing nothing is logged as a failure.
int heal(Game& game, const Scene& scene, int amount, bool isPrimary = false);
/// Gives what it lost, less any excess over its maximum, as battler does.
int setHp(Game& game, Mon& mon, int hp);
/// Silently restores HP, status and PP.
void healFully(Game& game, Mon& mon);

enum class HpPolicy : std::uint8_t { KeepDamage, KeepRatio, KeepRatioRoundingUp };
/// Brings the maximum in line with the HP stat and Dynamax. The policy gives the new HP.
void updateMaxHp(Game& game, Mon& mon, HpPolicy policy, bool silent);
/// An amount of its HP as it would be without Dynamax, rounded up.
int undynamaxed(const Mon& mon, int hp);

/// What a bag item does skips the events that could block healing, a cure or PP.
bool isFromBag(const Game& game, const Scene& scene);

}  // namespace fxdb::battle::core
