#pragma once

#include <cstddef>
#include <vector>

#include "fxdb/battle.h"

namespace fxdb::battle {

/// What a move would do to one Mon.
struct DamagePreview {
  /// Whose Mon it is, and which member of that team.
  std::size_t player = 0;
  int member = 0;
  /// The damage of all its hits, if it lands and has no critical hit but a certain one. The Mon's
  /// own HP does not limit it, but an effect that lets the Mon survive does.
  int min = 0;
  int max = 0;
  /// From 0 to 1. Both allow for all that can stop the move, and the second for critical hits.
  double hitChance = 0;
  double knockOutChance = 0;
  /// The most damage, with critical hits.
  int criticalMax = 0;
  /// False if there were too many outcomes to play each, so that a chance comes from a sample.
  bool isExact = true;
};

/// For each other Mon that the move could reach if the Mon in that slot used it now, as the pack's
/// own scripts work it out; see docs/damage.md. It fails unless the battle is asking for moves and
/// would accept this one. The battle is left as it was, but its Engine runs scripts, so call it on
/// that Engine's thread.
Result<std::vector<DamagePreview>> previewDamage(const Battle& battle, std::size_t player, int slot,
                                                 const Choice& move);

}  // namespace fxdb::battle
