#pragma once

#include <optional>

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// From the species, and the Mon's level, IVs, EVs and nature.
Stats computeStats(const Game& game, const Mon& mon, EffectRef species);
/// Stats that a script has overwritten are kept.
void recomputeStats(Game& game, Mon& mon);

struct StatReading {
  bool withBoosts = true;
  bool withModifiers = true;
  /// In place of the owner's own stage.
  std::optional<std::int8_t> stage = {};
  /// Who attacks or defends with it, where that is not the owner.
  Mon* wielder = nullptr;
  Mon* opponent = nullptr;
  EffectRef move = {};
};

/// Fires events, so it is never cached. Abandons the rule for HP.
int readStat(Game& game, Mon& owner, Stat stat, const StatReading& reading = {});
/// The first of the highest, and never HP.
Stat bestStat(Game& game, Mon& mon, const StatReading& reading);
/// Speed as it orders actions, which an effect may have turned round.
std::uint16_t actionSpeed(Game& game, Mon& mon);
/// Stores the action speed, which orders the Mon's callbacks. As in battler, a boost or a status
/// does not refresh it, so it lags until the queue is sorted again.
void refreshSpeed(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
