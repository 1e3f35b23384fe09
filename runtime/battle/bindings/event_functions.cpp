#include "runtime/battle/bindings/table.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/moves/move_use.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

using Kind = Place::Kind;

bool runEverywhere(HostCall& s, const Scene& scene) {
  const Event event = s.event(0);
  return !mayBeHeard(s.game, event, scene) ||
         truthOf(s.game, dispatch(s.game, event, scene, inputsOf(s.game), true), true);
}

/// These functions take no Mon, so the one after their parameters is always absent.
Scene onTarget(HostCall& s) { return s.onField().on(s.mon(2)); }

bool runEvent(HostCall& s) {
  const Scene& now = s.scene();
  if (now.target != nullptr) {
    return runEverywhere(s, onTarget(s));
  }
  return runEverywhere(s, {nullptr, now.source, s.self(), now.effect, now.side, now.player});
}

Value runOnSpecies(HostCall& s) {
  const Scene scene = onTarget(s);
  return callPlaced(s.game, s.event(0), scene.target->stay.species, {}, scene);
}

Value runOnVolatile(HostCall& s) {
  const Scene scene = onTarget(s);
  const Id id = s.get<Id>(0);
  return callPlaced(s.game, s.event(1), s.game.dex->condition(id),
                    scene.target->place(Kind::Volatile, id), scene);
}

Value runOnMove(HostCall& s) {
  const MoveUse use = s.moveUse();
  Mon* target = s.target();
  if (target == &use.user) {
    return callMove(s.game, use.user, s.event(0), use.byUser(s.source()));
  }
  if (target != nullptr) {
    return callMove(s.game, use.user, s.event(0), use.against(*target));
  }
  const std::optional<int> side = s.sideOfTarget();
  return callMove(s.game, use.user, s.event(0),
                  {nullptr, side ? &use.user : nullptr, use.move.self, {}, side});
}

Value activateAbility(HostCall& s) {
  s.findTagsInRest();
  const Scene scene = s.onMon();
  std::vector<Value> inputs;
  for (const Value each : s.rest()) {
    if (!s.useUpTag(each)) {
      inputs.push_back(each);
    }
  }
  return callAbility(s.game, Event::Activate, scene, inputs);
}

Value activateEffect(HostCall& s) {
  const Scene scene{&s.mon(), s.source(), s.sourceEffect()};
  return callStateless(s.game, Event::Activate, s.game.dex->condition(s.conditionId(1)), scene);
}

Place ifOccupied(HostCall& s, Place place) {
  return findState(s.game, place) == nullptr ? Place{} : place;
}

}  // namespace

void bindEventFunctions(BindingTable& table) {
  table.function("event_result", [](HostCall& s) { return s.get<Verdict>(0); });
  table.function("run_event", [](HostCall& s) { return runEvent(s); });
  table.function("run_event_for_mon", [](HostCall& s) { return runEverywhere(s, {&s.mon(1)}); });
  table.function("run_event_for_each_active_mon", [](HostCall& s) {
    fireOnEachActiveMon(s.game, s.event(0), s.effect(), s.sourceEffect());
  });
  table.function("run_event_on_mon_ability",
                 [](HostCall& s) { return callAbility(s.game, s.event(0), onTarget(s)); });
  table.function("run_event_on_mon_item",
                 [](HostCall& s) { return callItem(s.game, s.event(0), onTarget(s)); });
  table.function("run_event_on_mon_species", [](HostCall& s) { return runOnSpecies(s); });
  table.function("run_event_on_mon_volatile", [](HostCall& s) { return runOnVolatile(s); });
  table.function("run_event_on_move", [](HostCall& s) { return runOnMove(s); });
  table.function("activate_ability", [](HostCall& s) { return activateAbility(s); });
  table.function("activate_applying_effect", [](HostCall& s) { return activateEffect(s); });

  table.function("ability_effect_state", [](HostCall& s) { return s.mon().place(Kind::Ability); });
  table.function("status_effect_state",
                 [](HostCall& s) { return ifOccupied(s, s.mon().place(Kind::Status)); });
  table.function("volatile_status_effect_state", [](HostCall& s) {
    return ifOccupied(s, s.mon().place(Kind::Volatile, s.get<Id>(1)));
  });
  table.function("side_condition_effect_state",
                 [](HostCall& s) { return ifOccupied(s, Place::ofSide(s.side(), s.get<Id>(1))); });
  table.function("pseudo_weather_effect_state", [](HostCall& s) {
    return ifOccupied(s, Place::ofField(Kind::PseudoWeather, s.get<Id>(0)));
  });
}

}  // namespace fxdb::battle::core
