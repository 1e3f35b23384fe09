#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// False for the moves that act on a side or the field.
bool affectsMons(MoveTarget kind);
/// Whether the move fails at once when its line has no Mon to name.
bool needsTarget(MoveTarget kind);
/// Whether a player picks the target.
bool isChoosable(MoveTarget kind);
/// Whether the move's line names the first Mon that it will hit.
bool namesFirstTarget(MoveTarget kind);

/// Draws only if there are several. Null if there is none.
Mon* pickLiving(Game& game, MonList mons);
/// Null if no living Mon is in range. It draws as `pickLiving` does.
Mon* randomTarget(Game& game, Mon& user, MoveTarget kind);
/// The one Mon, if any, that a move action hands to its move. `location` is 0 for none.
Mon* findAim(Game& game, Mon& user, EffectRef move, int location, Mon* originalTarget);
/// The living Mons that the move will try to hit. For a single target, this may draw a new one and
/// fire RedirectTarget.
MonList listTargets(Game& game, Mon& user, ActiveMove& move, Mon* aim);

}  // namespace fxdb::battle::core
