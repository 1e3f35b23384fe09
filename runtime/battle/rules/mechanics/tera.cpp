#include "runtime/battle/rules/mechanics/tera.h"

#include "runtime/battle/events/events.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

/// Type::None if it cannot.
Type availableTeraType(Game& game, Mon& mon) {
  const bool mayTry = game.owner(mon).allowed.tera && mon.active;
  return mayTry ? relay(game, Event::ForceTeraType, {&mon}, mon.original.teraType) : Type::None;
}

}  // namespace

bool canTerastallize(Game& game, Mon& mon) { return availableTeraType(game, mon) != Type::None; }

void terastallize(Game& game, Mon& mon) {
  const Type type = availableTeraType(game, mon);
  if (type == Type::None || !advances(gate(game, Event::BeforeTerastallization, {&mon}))) {
    return;
  }
  Line(game, "tera").mon(&mon).type("type", type);
  // The stored types stay. Content forces the new one through the `terastallization` condition.
  mon.terastallized = type;
  replaceState(game, mon.teraState, freshState(game, {&mon}));
  game.effectsChanged();
  fire(game, Event::AfterTerastallization, {&mon});
  game.owner(mon).allowed.tera = false;
}

void endTerastallization(Game& game, const Scene& scene) {
  Mon& mon = *scene.target;
  if (mon.terastallized) {
    mon.terastallized.reset();
    replaceState(game, mon.teraState);
    game.effectsChanged();
    Line(game, "reverttera").mon(&mon).cause({&mon, scene.source});
  }
}

}  // namespace fxdb::battle::core
