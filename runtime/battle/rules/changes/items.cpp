#include "runtime/battle/rules/changes/items.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

Line itemLine(Game& game, const char* header, const Mon& mon) {
  if (!mon.item) {
    abandon(game.nameOf(mon) + " holds no item");
  }
  return Line(game, header).mon(&mon).name("item", mon.item);
}

bool holdsInPlay(const Mon& mon) { return mon.isInPlay() && mon.item; }

/// An item that has not started is consumed without its callback.
void callIfStarted(Game& game, const Scene& scene, Event event) {
  const Phase phase = scene.target->stay.itemState.phase;
  if (phase == Phase::Starting || phase == Phase::Started) {
    callItem(game, event, scene);
  }
}

void hold(Game& game, Mon& mon, EffectRef item, const EffectState& state = {}) {
  mon.item = item;
  replaceState(game, mon.stay.itemState, state);
  game.effectsChanged();
}

/// As in battler, the Mon ends up with nothing, even if a callback has just given it another item.
void consume(Game& game, const Scene& scene, EffectRef item) {
  Mon& mon = *scene.target;
  mon.stay.thisTurn.itemUsed = true;
  mon.stay.lastItem = game.idOf(item);
  hold(game, mon, {});
  fire(game, Event::AfterUseItem, scene, item);
}

void noteEaten(Game& game, const Scene& scene, EffectRef item) {
  fire(game, Event::EatItem, scene, item);
  scene.target->ateItem = true;
}

/// The item is asked even if suppressed, for its holder and then for the taker, so that it can
/// refuse to go to a Mon as well as to leave one.
Verdict mayBeTaken(Game& game, const Scene& scene, EffectRef item) {
  const std::array input = {toValue(game, item)};
  Verdict verdict = verdictOf(game, callStateless(game, Event::TakeItem, item, scene, input));
  if (advances(verdict) && scene.source != nullptr) {
    const Scene reversed{scene.source, scene.target, scene.effect, scene.origin};
    verdict = verdictOf(game, callStateless(game, Event::TakeItem, item, reversed, input));
  }
  return advances(verdict) ? gate(game, Event::TakeItem, scene, item) : verdict;
}

}  // namespace

void announceItem(Game& game, const Scene& scene) {
  itemLine(game, "item", *scene.target).cause(scene);
}

void startItem(Game& game, const Scene& scene, bool silent) {
  if (!holdsInPlay(*scene.target) || scene.target->stay.itemState.phase == Phase::Started) {
    return;
  }
  if (!silent) {
    announceItem(game, scene);
  }
  callItem(game, Event::BeforeStart, scene);
  callItem(game, Event::Start, scene);
}

void endItem(Game& game, const Scene& scene, bool silent) {
  if (!scene.target->isInPlay()) {
    return;
  }
  if (!silent) {
    itemLine(game, "itemend", *scene.target).cause(scene);
  }
  callIfStarted(game, scene, Event::End);
}

Verdict giveItem(Game& game, const Scene& scene, Id item, bool isDryRun) {
  Mon& mon = *scene.target;
  // A dry run ignores the item held, so that a swap can ask before it has taken anything.
  if (!mon.isInPlay() || (mon.item && !isDryRun)) {
    return Verdict::Fail;
  }
  const EffectRef given = game.dex->require(EffectKind::Item, item);
  const Verdict verdict = gate(game, Event::SetItem, scene, given);
  if (advances(verdict) && !isDryRun) {
    hold(game, mon, given, freshState(game, scene));
    startItem(game, scene, false);
    fire(game, Event::AfterSetItem, scene, given);
  }
  return verdict;
}

Verdict takeItem(Game& game, const Scene& scene, bool isDryRun, bool silent) {
  Mon& mon = *scene.target;
  const EffectRef item = mon.item;
  const Verdict verdict = mon.active && item ? mayBeTaken(game, scene, item) : Verdict::Fail;
  if (!advances(verdict) || isDryRun) {
    return verdict;
  }
  if (mon.isInPlay()) {
    itemLine(game, "itemend", mon).flag("silent", silent).cause(scene);
    callIfStarted(game, scene, Event::End);
  }
  hold(game, mon, {});
  fire(game, Event::AfterTakeItem, scene, item);
  return verdict;
}

Verdict eatItem(Game& game, const Scene& scene, bool isForced) {
  Mon& mon = *scene.target;
  const EffectRef item = mon.item;
  if (!holdsInPlay(mon)) {
    return Verdict::Fail;
  }
  const Verdict verdict = isForced ? Verdict::Advance : gate(game, Event::TryEatItem, scene, item);
  if (!advances(verdict)) {
    return verdict;
  }
  // Asked again, because a listener may have knocked it out.
  if (mon.isInPlay()) {
    itemLine(game, "itemend", mon).flag("eat");
    callIfStarted(game, scene, Event::Eat);
  }
  // EatItem's listeners still see the item held.
  noteEaten(game, scene, item);
  consume(game, scene, item);
  return verdict;
}

Verdict useItem(Game& game, const Scene& scene) {
  Mon& mon = *scene.target;
  const EffectRef item = mon.item;
  const Verdict verdict =
      holdsInPlay(mon) ? gate(game, Event::TryUseItem, scene, item) : Verdict::Fail;
  if (!advances(verdict)) {
    return verdict;
  }
  if (mon.isInPlay()) {
    itemLine(game, "itemend", mon);
    callIfStarted(game, scene, Event::Use);
  }
  consume(game, scene, item);
  return verdict;
}

bool discardItem(Game& game, const Scene& scene, bool silent) {
  Mon& mon = *scene.target;
  const EffectRef item = mon.item;
  if (!holdsInPlay(mon)) {
    return false;
  }
  if (!silent) {
    itemLine(game, "itemend", mon).flag("silent").cause(scene);
  }
  callIfStarted(game, scene, Event::End);
  consume(game, scene, item);
  return true;
}

Verdict eatGivenItem(Game& game, const Scene& scene, EffectRef item) {
  if (scene.target->hp == 0) {
    return Verdict::Fail;
  }
  callStateless(game, Event::Eat, item, scene);
  noteEaten(game, scene, item);
  return Verdict::Advance;
}

Verdict useGivenItem(Game& game, const Scene& scene, EffectRef item) {
  if (scene.target->hp == 0) {
    return Verdict::Fail;
  }
  callStateless(game, Event::Use, item, scene);
  return Verdict::Advance;
}

}  // namespace fxdb::battle::core
