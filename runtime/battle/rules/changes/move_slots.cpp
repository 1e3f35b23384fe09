#include "runtime/battle/rules/changes/move_slots.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/health.h"

namespace fxdb::battle::core {
namespace {

void logPp(Game& game, const char* header, const Scene& scene, Id move, const char* key, int pp) {
  const EffectRef named = game.dex->require(EffectKind::Move, move);
  Line(game, header).mon(scene.target).name("move", named).number(key, pp).causeUnlessMove(scene);
}

}  // namespace

MoveSlot newSlot(const Game& game, EffectRef move) {
  const MoveData& data = *game.moveData(move);
  return {game.listed(move), data.pp, data.pp, data.target};
}

MoveSlot* findSlot(const Game& game, MoveSlots& slots, Id move) {
  return findIf(slots, [&](const MoveSlot& slot) { return (*game.dex)[slot.move].id == move; });
}

void storePp(Mon& mon, MoveSlot& slot, int pp) {
  slot.pp = static_cast<std::uint8_t>(std::clamp<int>(pp, 0, slot.maxPp));
  const auto index = static_cast<std::size_t>(&slot - mon.stay.slots.begin());
  if (!slot.simulated && index < mon.baseSlots.size()) {
    mon.baseSlots[index].pp = slot.pp;
  }
}

int spendPp(Game& game, Mon& mon, Id move, int amount) {
  int taken = 0;
  MoveSlot* slot = findSlot(game, mon.stay.slots, move);
  if (slot != nullptr) {
    taken = std::min<int>(amount, slot->pp);
    slot->used = true;
    storePp(mon, *slot, slot->pp - taken);
  }
  // As in battler, a copied move also costs the Mon's own PP if it knows that move itself.
  MoveSlot* base =
      slot == nullptr || slot->simulated ? findSlot(game, mon.baseSlots, move) : nullptr;
  if (base != nullptr) {
    taken = std::min<int>(amount, base->pp);
    base->used = true;
    base->pp = static_cast<std::uint8_t>(base->pp - taken);
  }
  return taken;
}

int deductPp(Game& game, const Scene& scene, Id move, int amount) {
  const int taken = spendPp(game, *scene.target, move, amount);
  if (taken != 0) {
    logPp(game, "deductpp", scene, move, "by", taken);
  }
  return taken;
}

int restorePp(Game& game, const Scene& scene, Id move, std::uint8_t amount, bool silent) {
  amount = isFromBag(game, scene) ? amount : relay(game, Event::RestorePp, scene, amount);
  MoveSlot* slot = findSlot(game, scene.target->stay.slots, move);
  if (slot == nullptr) {
    return 0;
  }
  const int before = slot->pp;
  storePp(*scene.target, *slot, before + amount);
  const int gained = std::max(slot->pp - before, 0);
  if (gained != 0 && !silent) {
    logPp(game, "restorepp", scene, move, "by", gained);
  }
  return gained;
}

int setPp(Game& game, const Scene& scene, Id move, int pp) {
  MoveSlot* slot = findSlot(game, scene.target->stay.slots, move);
  if (slot != nullptr) {
    storePp(*scene.target, *slot, pp);
  }
  // As in battler, a simulated slot is changed but reported as 0.
  const int reported = slot == nullptr || slot->simulated ? 0 : slot->pp;
  logPp(game, "setpp", scene, move, "to", reported);
  return reported;
}

}  // namespace fxdb::battle::core
