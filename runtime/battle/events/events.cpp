#include "runtime/battle/events/events.h"

#include "runtime/battle/events/callback_tap.h"
#include "runtime/battle/events/listeners.h"
#include "runtime/battle/events/queries.h"
#include "runtime/battle/events/side_effects.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/state/positions.h"
#include "runtime/battle/state/states.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/error_site.h"

namespace fxdb::battle::core {
namespace {

using detail::concat;
using detail::Firing;

const EventInfo& infoOf(const Game& game, Event event) {
  return game.engine->events[indexOf(event)];
}

Value variableIn(Game& game, const Scene& scene, EventInfo::Variable variable) {
  const Mon* subject = scene.target;
  switch (variable) {
    case EventInfo::Variable::Subject:
      return toValue(game, subject);
    case EventInfo::Variable::Source:
      return toValue(game, scene.source);
    case EventInfo::Variable::Cause:
      return toValue(game, scene.effect);
    case EventInfo::Variable::Side:
      if (subject == nullptr && !scene.side) {
        return {};
      }
      return toValue(game, sideId(subject == nullptr ? *scene.side : subject->side));
    case EventInfo::Variable::Player:
      return toValue(game, subject == nullptr ? scene.player : &game.owner(*subject));
    default:
      return {};
  }
}

/// Listeners are found before the first one runs, and an earlier one may have removed a later one.
/// Suppression is not asked again: as in battler, what held at the start of the event stands.
bool mayRun(Game& game, const Candidate& candidate, const Scene& scene) {
  const Mon* holder = candidate.holder;
  const bool holderHasLeft =
      holder != nullptr && holder != scene.target && !holder->active && !holder->marks.switchingIn;
  const bool stateIsGone =
      candidate.place.kind != Place::Kind::Nowhere && findState(game, candidate.place) == nullptr;
  return !candidate.muted &&
         (infoOf(game, candidate.event).unchecked || (!holderHasLeft && !stateIsGone));
}

FXDB_ALWAYS_INLINE inline void changePhase(Game& game, const Candidate& candidate, Phase ifStarting,
                                           Phase ifEnding) {
  const EventInfo& info = infoOf(game, candidate.event);
  if (info.startsEffect || info.endsEffect) [[unlikely]] {
    if (EffectState* state = findState(game, candidate.place)) {
      setPhase(*state, info.startsEffect ? ifStarting : ifEnding);
    }
  }
}

std::optional<std::uint32_t> logCallback(Game& game, const Firing& firing,
                                         const Candidate& candidate) {
  if (CallbackTap::report(*candidate.callback)) {
    return std::nullopt;
  }
  const detail::Vm& vm = *game.engine->vm;
  if (game.engine->onTrace) {
    game.engine->onTrace(candidate);
  }
  const std::string_view relation = kRelationNames[indexOf(candidate.relation)];
  Line line(game, "trace");
  line.number("depth", vm.frame == nullptr ? 0 : vm.frame->depth);
  line.text("event",
            concat(relation, relation.empty() ? "" : ".", kEventNames[indexOf(candidate.event)]));
  line.qualified("effect", candidate.effect).mon(candidate.holder, "holder");
  ScriptError place;
  detail::locate(vm.pack, candidate.callback->script(), nullptr, place);
  line.text("at", place.file.empty()
                      ? ""
                      : concat(detail::pathOf(place), ":", std::to_string(place.line)));
  const auto names = firing.event.arguments;
  const std::span<const Value> arguments = firing.arguments();
  for (std::size_t index = 0; index < std::min(arguments.size(), names.size()); ++index) {
    if (!arguments[index].isUndefined()) {
      line.written(
          concat("$", vm.pack.text(names[index].name()), ":", describe(game, arguments[index])));
    }
  }
  return line.number();
}

/// For an outermost callback, with all that ran inside it.
void chargeForCallback(Game& game) {
  constexpr std::int64_t kStepsForCallback = 20;
  EngineState& engine = *game.engine;
  engine.stepsLeftInCall -= engine.vm->limits.steps - engine.vm->stepsLeft + kStepsForCallback;
  if (engine.stepsLeftInCall < 0) [[unlikely]] {
    logError(game, "Turn", {}, "the scripts took too many steps in all");
  }
}

Value runScript(Game& game, Firing& firing, const Candidate& candidate, const Scene& scene) {
  EngineState& engine = *game.engine;
  if (engine.stepsLeftInCall < 0) [[unlikely]] {
    return {};
  }
  if (engine.watches != 0 && !isPure(engine, candidate.callback->script())) [[unlikely]] {
    ++engine.impureCallbacks;
  }
  const EffectInfo& info = game.info(candidate.effect);
  const Listener listener{
      .effect = detail::PackAccess::effect(engine.vm->pack, info.owner, info.callbacks),
      .state = toValue(game, candidate.place),
      .holder = toValue(game, candidate.holder),
      .self = toValue(game, candidate.effect)};
  const std::optional<std::uint32_t> trace =
      game.options().log.callbacks ? logCallback(game, firing, candidate) : std::nullopt;
  const Running running{scene, candidate.effect, candidate.place, candidate.event};
  const Running* outer = std::exchange(engine.running, &running);
  const Value result = detail::runCallback(*engine.vm, firing, listener, *candidate.callback);
  engine.running = outer;
  if (engine.vm->frame == nullptr) {
    if (!game.selfRemoved.empty()) {
      releaseKeptStates(game);
    }
    chargeForCallback(game);
  }
  if (trace && !result.isUndefined()) {
    Line::edit(game, trace).text("result", describe(game, result));
  }
  return result;
}

Value runAll(Game& game, Firing& firing, const ListenerList& listeners, const Scene& scene,
             fb::Combine combine) {
  detail::Vm& vm = *game.engine->vm;
  const detail::EventScope scope(vm);
  const auto run = [&](std::size_t position) -> std::optional<Value> {
    const Candidate candidate = listeners[position];
    return isSkipped(game, candidate) ? std::nullopt
                                      : std::optional(runListener(game, firing, candidate, scene));
  };
  return detail::combineResults(vm, firing, combine, listeners.size(), run).value;
}

Value callEach(Game& game, Event event, const ListenerList& listeners, const Scene& scene,
               Inputs inputs) {
  const EventInfo& info = infoOf(game, event);
  if (info.index == detail::kNone) {
    return {};
  }
  SceneFiring firing(game, event, scene);
  if (firing.arguments().size() + inputs.size() > detail::kMaxEventArguments) {
    abandon("an event was given too many inputs");
  }
  firing.add(inputs);
  return runAll(game, firing, listeners, scene, info.scriptedCombine);
}

/// An effect without the callback still goes through its phases.
bool concerns(const Game& game, Event event, EffectRef effect) {
  const EventInfo& info = infoOf(game, event);
  return effect &&
         (info.startsEffect || info.endsEffect || game.info(effect).hearing.own.has(event));
}

FXDB_ALWAYS_INLINE inline Value callOne(Game& game, Event event, const PlacedEffect& who,
                                        const Scene& scene, Inputs inputs) {
  if (!concerns(game, event, who.effect)) {
    return {};
  }
  ListenerList listeners(game);
  listeners.add(event, who.effect, who.place, who.holder);
  return callEach(game, event, listeners, scene, inputs);
}

}  // namespace

SceneFiring::SceneFiring(Game& game, Event fired, const Scene& scene)
    : Firing(game.engine->vm->linkage, infoOf(game, fired).index, {},
             toValue(game, originOf(infoOf(game, fired), scene))) {
  for (const EventInfo::Variable variable : infoOf(game, fired).variables) {
    add(variableIn(game, scene, variable));
  }
}

bool isSkipped(const Game& game, const Candidate& candidate) {
  return !game.engine->vm->scratch.skipped().empty() && !candidate.effect.isActiveMove() &&
         detail::isSkipped(*game.engine->vm,
                           static_cast<detail::Symbol>(game.idOf(candidate.effect)));
}

Value runListener(Game& game, Firing& firing, const Candidate& candidate, const Scene& scene) {
  if (!mayRun(game, candidate, scene)) {
    return {};
  }
  changePhase(game, candidate, Phase::Starting, Phase::Ending);
  const Value result =
      candidate.callback == nullptr ? Value{} : runScript(game, firing, candidate, scene);
  // Whatever the callback answered. Undoing a refused start is left to the rule that asked for it.
  changePhase(game, candidate, Phase::Started, Phase::Idle);
  return result;
}

Value dispatch(Game& game, Event event, const Scene& scene, LazyInputs inputs, bool byScript) {
  ListenerList listeners(game);
  listeners.gather(event, scene);
  if (listeners.size() == 0) {
    return {};
  }
  listeners.sort();
  SceneFiring firing(game, event, scene);
  inputs.addTo(firing);
  const EventInfo& info = infoOf(game, event);
  return runAll(game, firing, listeners, scene, byScript ? info.scriptedCombine : info.combine);
}

void fireOnEachActiveMon(Game& game, Event event, EffectRef effect, EffectRef origin) {
  if (isHeard(game, event)) {
    // The order is settled once, so a change of speed on the way gives nobody a second call.
    for (Mon* mon : activeMonsBySpeed(game)) {
      fire(game, event, {mon, nullptr, effect, origin});
    }
  }
}

Value callPlaced(Game& game, Event event, EffectRef effect, Place place, const Scene& scene,
                 Inputs inputs) {
  return callOne(game, event, {effect, place, scene.target}, scene, inputs);
}

Value callStateless(Game& game, Event event, EffectRef effect, const Scene& scene, Inputs inputs) {
  Scene caused = scene;
  // Scripts always find an `$effect`: with no other cause, it is the effect itself.
  caused.effect = scene.effect ? scene.effect : effect;
  return callOne(game, event, {effect, {}, scene.target}, caused, inputs);
}

Value callUnplaced(Game& game, Event event, EffectRef effect, const Scene& scene) {
  return callOne(game, event, {effect}, scene, {});
}

Value callAbility(Game& game, Event event, const Scene& scene, Inputs inputs) {
  Mon& mon = *scene.target;
  const bool mayListen = concerns(game, event, mon.stay.ability) || !mon.stay.subAbilities.empty();
  if (!mayListen || !effectiveAbility(game, mon)) {
    return {};
  }
  ListenerList listeners(game);
  listeners.add(event, mon.stay.ability, mon.place(Place::Kind::Ability), &mon);
  for (const EffectRef ability : mon.stay.subAbilities) {
    listeners.add(event, ability, mon.place(Place::Kind::Ability), &mon);
  }
  return callEach(game, event, listeners, scene, inputs);
}

Value callItem(Game& game, Event event, const Scene& scene) {
  Mon& mon = *scene.target;
  if (!concerns(game, event, mon.item)) {
    return {};
  }
  return callPlaced(game, event, effectiveItem(game, mon), mon.place(Place::Kind::Item), scene);
}

Value dispatchToMove(Game& game, const Mon& user, Event event, const Scene& scene,
                     LazyInputs inputs) {
  const EffectRef move = scene.effect;
  const fb::Callback* callback = findCallback(game, move, event, Relation::Own);
  if (callback == nullptr) {
    return {};
  }
  SceneFiring firing(game, event, scene);
  inputs.addTo(firing);
  // A move's events start from its user, whichever Mon they are about.
  firing.origin = toValue(game, &user);
  const detail::EventScope scope(*game.engine->vm);
  return runListener(game, firing,
                     {move, Place::ofMove(move), nullptr, event, Relation::Own, false, callback},
                     scene);
}

}  // namespace fxdb::battle::core
