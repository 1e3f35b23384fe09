#include "runtime/battle/rules/changes/fainting.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/rules/changes/abilities.h"
#include "runtime/battle/rules/changes/formes.h"
#include "runtime/battle/rules/changes/health.h"
#include "runtime/battle/rules/changes/switching.h"
#include "runtime/battle/rules/ending.h"
#include "runtime/battle/rules/mechanics/experience.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

/// AfterFainted fires once for all the Mons that one source felled with one effect.
struct Tally {
  MonId source;
  EffectRef effect;
  int count;
};
using Tallies = InlineVector<Tally, 2 * kMaxPositionsPerSide>;

void credit(Tallies& tallies, const Faint& faint) {
  Tally* tally = findIf(tallies, [&](const Tally& each) {
    return each.source == faint.source && each.effect == faint.effect;
  });
  ++(tally == nullptr ? tallies.add({faint.source, faint.effect, 0}) : *tally).count;
}

void settle(Game& game, const Faint& faint) {
  Mon& mon = game.mon(faint.mon);
  Line(game, "faint").mon(&mon);
  // Experience and Faint come before `retire`, which forgets the foes it fought and its volatiles.
  awardExperience(game, mon);
  fire(game, Event::Faint,
       {&mon, faint.effect ? game.findMon(faint.source) : nullptr, faint.effect});
  retire(game, mon, Exit::Fainted);
  ++game.totalFainted[mon.side];
  game.owner(mon).faintedThisTurn = true;
}

}  // namespace

void markToFaint(Game& game, const Scene& scene) {
  Mon& mon = *scene.target;
  if (mon.active) {
    mon.hp = 0;
    mon.marks.needsSwitch = SwitchKind::None;
    game.faints.push_back({mon.id, idOf(scene.source), scene.effect});
  }
}

void settleFaints(Game& game) {
  if (game.isEnding) {
    return;
  }
  Tallies tallies;
  // Not a range loop: the events of one faint can add more.
  while (!game.faints.empty()) {
    const Faint faint = game.faints.front();
    game.faints.erase(game.faints.begin());
    // A Mon can be marked twice. The first mark has the credit.
    if (!game.mon(faint.mon).active) {
      continue;
    }
    if (faint.source != MonId::None) {
      credit(tallies, faint);
    }
    settle(game, faint);
  }
  // Before AfterFainted, which a knockout that ends the battle does not set off.
  checkForWinner(game);
  for (const Tally& tally : tallies) {
    if (!game.isEnding) {
      fire(game, Event::AfterFainted, {&game.mon(tally.source)}, tally.count, tally.effect);
    }
  }
}

void retire(Game& game, Mon& mon, Exit exit) {
  fire(game, Event::Exit, {&mon});
  const Scene scene{&mon, nullptr,
                    exit == Exit::Fainted ? game.known().faint : game.known().caught};
  endAbilityAnywhere(game, scene, true);
  revert(game, scene, HpPolicy::KeepDamage);
  // battler resets twice, on the field and then off it, and each reset fires the speed events.
  resetStay(game, mon);
  mon.exit = exit;
  if (exit == Exit::Fainted) {
    // Written directly: the old status gets no End.
    mon.status.id = game.known().fainted;
    mon.status.effect = game.dex->condition(mon.status.id);
  }
  vacateSlot(game, mon);
  resetFully(game, mon);
  game.lastExited = mon.id;
}

int revive(Game& game, const Scene& scene, int hp) {
  Mon& mon = *scene.target;
  if (mon.exit != Exit::Fainted) {
    return 0;
  }
  Line(game, "revive").mon(&mon).causeUnlessMove(scene);
  mon.exit = Exit::None;
  eraseCondition(game, mon.place(Place::Kind::Status));
  // `setHp` does nothing for a Mon at 0 HP.
  mon.hp = 1;
  setHp(game, mon, hp);
  resetFully(game, mon);
  return mon.hp;
}

}  // namespace fxdb::battle::core
