#include "runtime/battle/rules/changes/switching.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/abilities.h"
#include "runtime/battle/rules/changes/formes.h"
#include "runtime/battle/rules/changes/items.h"
#include "runtime/battle/rules/changes/links.h"
#include "runtime/battle/rules/changes/moving_conditions.h"
#include "runtime/battle/rules/queue.h"
#include "runtime/battle/rules/recovery.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

/// What a Mon hands on to its replacement.
struct Handover {
  Boosts boosts;
  CopiedVolatiles volatiles;
};

bool copiesVolatiles(SwitchKind kind) {
  return kind == SwitchKind::CopyVolatile || kind == SwitchKind::CopySubstitute;
}

void dropVolatiles(Game& game, Mon& mon) {
  const auto isOwn = [&](const Condition& each) { return each.place.isVolatileOf(mon.id); };
  // Ending one volatile's partners may add or remove others.
  for (std::uint32_t done = 0; !game.links.empty();) {
    const Condition* next = findIf(game.conditions, [&](const Condition& each) {
      return isOwn(each) && each.state.order > done && isLinked(game, each.state);
    });
    if (next == nullptr) {
      break;
    }
    done = next->state.order;
    endPartners(game, done, {nullptr, nullptr, next->effect, game.known().switchOut});
  }
  while (const Condition* each = findIf(game.conditions, isOwn)) {
    eraseCondition(game, each->place);
  }
}

/// The ability hears of the switch before it ends. As in battler, the item gets no End.
bool runExitEvents(Game& game, Mon& mon, const Departure& departure) {
  if (departure.withSwitchEvents) {
    if (!mon.marks.skipBeforeSwitchOut) {
      fire(game, Event::BeforeSwitchOut, {&mon});
    }
    mon.marks.skipBeforeSwitchOut = true;
    if (mon.hp == 0) {
      return false;
    }
    fire(game, Event::SwitchOut, {&mon});
  }
  if (!departure.isReplaced) {
    Line(game, "switchout")
        .mon(&mon)
        .flag("copyvolatile", departure.kind == SwitchKind::CopyVolatile)
        .flag("copysubstitute", departure.kind == SwitchKind::CopySubstitute);
  }
  fire(game, Event::AfterSwitchOut, {&mon});
  endAbility(game, {&mon, nullptr, game.known().switchOut}, true);
  fire(game, Event::Exit, {&mon});
  return true;
}

/// False if it fainted on the way. If the rule is abandoned, the Mon stays and the switch is off.
bool recall(Game& game, Mon& mon, const Departure& departure) {
  mon.marks.beingCalledBack = true;
  return cleaningUpOnFailure([&] { return runExitEvents(game, mon, departure); },
                             [&] { mon.marks = {}; });
}

Handover takeHandover(Game& game, Mon& from, Mon& incoming) {
  const bool onlySubstitute = from.marks.needsSwitch == SwitchKind::CopySubstitute;
  resetFully(game, incoming);
  // As in battler, the boosts go along even when only the substitute was asked for.
  Handover handover{from.stay.boosts, {}};
  for (const Condition& each : game.conditions) {
    if (each.place.isVolatileOf(from.id) && !game.info(each.effect).noCopy &&
        (!onlySubstitute || each.place.id == game.known().substitute)) {
      handover.volatiles.add({each.place, each.effect, copyState(game, each.state)});
    }
  }
  resetFully(game, from);
  return handover;
}

void takeSlot(Game& game, Mon& mon, int slot) {
  Player& player = game.owner(mon);
  const auto index = static_cast<std::uint8_t>(slot);
  if (Mon* remaining = game.findMon(player.active[index])) {
    vacateSlot(game, *remaining);
  }
  player.active[index] = mon.id;
  player.lastOccupant[index] = mon.id;
  mon.active = true;
  mon.slot = index;
  mon.effectiveTeamPosition = index;
  mon.activeTurns = 0;
  mon.activeMoveActions = 0;
  mon.newlySwitched = true;
  mon.marks.switchingIn = false;
  for (MoveSlot& each : mon.stay.slots) {
    each.used = false;
  }
  // Where callbacks tie, effects that came in earlier go first, so these count from now.
  mon.stay.abilityState.order = ++game.effectOrder;
  if (mon.item) {
    mon.stay.itemState.order = ++game.effectOrder;
  }
  game.effectsChanged();
}

}  // namespace

void resetStay(Game& game, Mon& mon) {
  dropVolatiles(game, mon);
  std::erase_if(game.attacks, [&](const Attack& attack) { return attack.target == mon.id; });
  Stay& stay = mon.stay;
  for (EffectState* state : {&stay.state, &stay.abilityState, &stay.itemState}) {
    replaceState(game, *state);
  }
  stay = {};
  stay.slots = mon.baseSlots;
  stay.ability = mon.baseAbility;
  stay.timesAttacked = mon.timesAttacked;
  // Each takes the next order number, in battler's sequence.
  stay.state = freshState(game, {&mon});
  stay.abilityState = freshState(game, {&mon});
  stay.itemState = mon.item ? freshState(game, {&mon}) : EffectState{};
  setSpecies(game, mon, mon.baseSpecies);
}

void resetFully(Game& game, Mon& mon) {
  mon.marks = {};
  resetStay(game, mon);
}

void vacateSlot(Game& game, Mon& mon) {
  std::ranges::replace(game.owner(mon).active, mon.id, MonId::None);
  mon.active = false;
  game.effectsChanged();
}

bool leaveField(Game& game, Mon& mon, const Departure& departure) {
  if (mon.active && !mon.marks.beingCalledBack) {
    if (mon.hp > 0 && !recall(game, mon, departure)) {
      return false;
    }
    vacateSlot(game, mon);
  }
  // Until a replacement comes, the Mon keeps its marks, and whatever it is to hand over.
  if (departure.isReplaced) {
    resetFully(game, mon);
  } else if (!copiesVolatiles(departure.kind)) {
    resetStay(game, mon);
  }
  return true;
}

bool switchOut(Game& game, Mon& mon, SwitchKind kind) {
  if (!canSwitch(game, game.owner(mon)) || !mon.isInPlay() || mon.marks.beingCalledBack) {
    return false;
  }
  if (!mon.needsSwitch()) {
    mon.marks.needsSwitch = SwitchKind::Normal;
  }
  return leaveField(game, mon, {.kind = kind});
}

void switchIn(Game& game, Mon& mon, int slot, bool isDragged) {
  if (mon.active) {
    return;
  }
  // The last occupant, because a Mon that left earlier in the turn may have things to hand over.
  Mon* previous = game.findMon(game.owner(mon).lastOccupant[static_cast<std::size_t>(slot)]);
  std::optional<Handover> handover;
  if (previous != nullptr && previous->hp > 0) {
    if (copiesVolatiles(previous->marks.needsSwitch)) {
      handover = takeHandover(game, *previous, mon);
    }
    if (!leaveField(game, *previous, {.isReplaced = true})) {
      return;
    }
    previous->effectiveTeamPosition = mon.effectiveTeamPosition;
  }
  // The mark lets its effects run although it is not active yet.
  mon.marks.switchingIn = true;
  // The slot is empty by now, so the Mon takes it even if the event is abandoned.
  tryStep(game, [&] { fire(game, Event::SwitchingIn, {&mon}); });
  takeSlot(game, mon, slot);
  const char* header = game.owner(mon).role.kind == Role::Kind::Wild ? "appear" : "switch";
  Line(game, isDragged ? "drag" : header).details(mon);
  if (handover) {
    mon.stay.boosts = handover->boosts;
    installVolatiles(game, {&mon, previous, game.known().switchOut}, handover->volatiles);
  }
  // Entry events are queued, so that Mons that come in together run theirs by speed once all are
  // out. A dragged Mon has them at once, and as in battler gets no BeforeSwitchIn.
  if (isDragged) {
    runEntryEvents(game, mon);
  } else {
    insertAction(game, {.kind = Action::Kind::SwitchInEvents, .mon = mon.id});
  }
}

void runEntryEvents(Game& game, Mon& mon) {
  // Hazards act here, and a Mon that they knock out starts neither its ability nor its item.
  fire(game, Event::SwitchIn, {&mon});
  const Scene scene{&mon, nullptr, game.known().switchIn};
  startAbility(game, scene, true);
  startItem(game, scene, true);
}

Verdict markForcedOut(Game& game, Mon& mon) {
  if (!mon.isInPlay() || !canSwitch(game, game.owner(mon))) {
    return Verdict::Fail;
  }
  const Verdict verdict = gate(game, Event::DragOut, {&mon});
  mon.marks.forced = mon.marks.forced || advances(verdict);
  return verdict;
}

void dragOut(Game& game, Mon& mon) {
  if (!mon.isInPlay() || !advances(gate(game, Event::DragOut, {&mon}))) {
    return;
  }
  const MonList bench = benchOf(game, game.owner(mon));
  if (!bench.empty()) {
    // This draws even for a bench of one.
    switchIn(game, *bench[game.drawBelow(bench.size())], mon.slot.value_or(0), true);
  }
}

}  // namespace fxdb::battle::core
