#pragma once

#include "runtime/battle/state/game.h"

// Held items. These go by the item that is really held, suppressed or not.

namespace fxdb::battle::core {

void startItem(Game& game, const Scene& scene, bool silent);
/// The Mon keeps the item.
void endItem(Game& game, const Scene& scene, bool silent);
Verdict giveItem(Game& game, const Scene& scene, Id item, bool isDryRun);
/// Works on a Mon at 0 HP. An item that is taken does not become the Mon's last item.
Verdict takeItem(Game& game, const Scene& scene, bool isDryRun, bool silent);
/// These three use the item up, and make it the last item. They call its Eat, Use and End
/// respectively.
Verdict eatItem(Game& game, const Scene& scene, bool isForced);
Verdict useItem(Game& game, const Scene& scene);
bool discardItem(Game& game, const Scene& scene, bool silent);
/// For an item that it need not hold.
Verdict eatGivenItem(Game& game, const Scene& scene, EffectRef item);
Verdict useGivenItem(Game& game, const Scene& scene, EffectRef item);

/// Abandons the rule if the Mon holds nothing.
void announceItem(Game& game, const Scene& scene);

}  // namespace fxdb::battle::core
