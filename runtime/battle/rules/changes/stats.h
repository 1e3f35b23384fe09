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

int readStat(Game& game, Mon& owner, Stat stat, const StatReading& reading = {});
Stat bestStat(Game& game, Mon& mon, const StatReading& reading);
std::uint16_t actionSpeed(Game& game, Mon& mon);
void refreshSpeed(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
