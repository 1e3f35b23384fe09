#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Discards all that lasts only while it is on the field. Its volatiles get no End.
void resetStay(Game& game, Mon& mon);
/// The same, and its switch marks.
void resetFully(Game& game, Mon& mon);
void vacateSlot(Game& game, Mon& mon);

struct Departure {
  /// Another Mon comes in at once.
  bool isReplaced = false;
  bool withSwitchEvents = true;
  SwitchKind kind = SwitchKind::Normal;
};

/// False if it fainted on the way.
bool leaveField(Game& game, Mon& mon, const Departure& departure);
/// Leaves before its replacement is chosen. False if it cannot, or fainted on the way.
bool switchOut(Game& game, Mon& mon, SwitchKind kind);
/// Takes the slot's occupant off the field first. Nothing happens if the Mon is active already, or
/// if the occupant faints as it leaves.
void switchIn(Game& game, Mon& mon, int slot, bool isDragged = false);
void runEntryEvents(Game& game, Mon& mon);

/// The Mon is dragged out after the current action. DragOut is asked both now and then.
Verdict markForcedOut(Game& game, Mon& mon);
/// Replaces it with one of the bench, at random.
void dragOut(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
