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
  /// The HP that it takes if it hits and is not critical, before the Mon's own HP limits it.
  int min = 0;
  int max = 0;
  /// From 0 to 1. The second allows for a miss.
  double hitChance = 0;
  double knockOutChance = 0;
};

/// For each Mon that the move would reach if the Mon in that slot used it now, as the pack's own
/// scripts work it out. The battle is left as it was.
Result<std::vector<DamagePreview>> previewDamage(const Battle& battle, std::size_t player, int slot,
                                                 const Choice& move);

}  // namespace fxdb::battle
