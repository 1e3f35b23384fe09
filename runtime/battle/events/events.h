#pragma once

// Firing events. Each of these gives undefined when nothing answered.

#include <array>
#include <span>

#include "runtime/base/invariant.h"
#include "runtime/battle/script/values.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/firing.h"

namespace fxdb::battle::core {

using Inputs = std::span<const Value>;

/// Works out the battle's sets of heard events from the effects in play.
void refreshHearing(Game& game);
/// False if an effect came into play without a call of `effectsChanged`. The sets may hold too
/// much, which costs only time. They are left as they were.
bool hearingCoversEffects(Game& game);

/// Checking at every event would take most of a checked build's time. A mistake lasts until the
/// next refresh, which is usually many events away.
inline constexpr std::uint8_t kEventsPerHearingCheck = 16;

/// Whether anything in play listens to the event. This is one bit test.
inline bool isHeard(Game& game, Event event) {
  if (game.hearingIsStale) [[unlikely]] {
    refreshHearing(game);
  }
  FXDB_ASSERT(++game.eventCount % kEventsPerHearingCheck != 0 || hearingCoversEffects(game));
  return game.heard.has(event);
}

/// The sets leave out the bench, but an event's subject and source hear it wherever they are.
FXDB_ALWAYS_INLINE inline bool mayBeHeard(Game& game, Event event, const Scene& scene) {
  const auto isBenched = [](const Mon* mon) { return mon != nullptr && !mon->active; };
  return isHeard(game, event) || isBenched(scene.target) || isBenched(scene.source);
}

/// Makes the inputs only once it is known that something listens.
class LazyInputs {
 public:
  template <typename Make>
  LazyInputs(const Make& make)
      : make_(&make), call_([](const void* closure, detail::Firing& firing) {
          firing.add((*static_cast<const Make*>(closure))());
        }) {}

  void addTo(detail::Firing& firing) const { call_(make_, firing); }

 private:
  const void* make_;
  void (*call_)(const void*, detail::Firing&);
};

template <typename... Natives>
auto inputsOf(Game& game, const Natives&... natives) {
  return [&] { return std::array<Value, sizeof...(Natives)>{toValue(game, natives)...}; };
}

Value dispatch(Game& game, Event event, const Scene& scene, LazyInputs inputs,
               bool byScript = false);

/// To every effect that can hear it, in order.
template <typename... Natives>
FXDB_ALWAYS_INLINE inline Value fire(Game& game, Event event, const Scene& scene,
                                     const Natives&... inputs) {
  return mayBeHeard(game, event, scene) ? dispatch(game, event, scene, inputsOf(game, inputs...))
                                        : Value{};
}

/// The first input as the listeners leave it. A result that does not fit its type is discarded.
template <typename T, typename... Natives>
FXDB_ALWAYS_INLINE inline T relay(Game& game, Event event, const Scene& scene, const T& value,
                                  const Natives&... more) {
  const Value result = fire(game, event, scene, value, more...);
  return result.isUndefined() ? value : tryRead<T>(game, result).value_or(value);
}

inline Verdict verdictOf(Game& game, Value answer) {
  return tryRead<Verdict>(game, answer).value_or(Verdict::Advance);
}

inline bool truthOf(Game& game, Value answer, bool fallback) {
  return tryRead<bool>(game, answer).value_or(fallback);
}

template <typename... Natives>
FXDB_ALWAYS_INLINE inline Verdict gate(Game& game, Event event, const Scene& scene,
                                       const Natives&... inputs) {
  return verdictOf(game, fire(game, event, scene, inputs...));
}

/// True unless a listener answers false.
template <typename... Natives>
FXDB_ALWAYS_INLINE inline bool allows(Game& game, Event event, const Scene& scene,
                                      const Natives&... inputs) {
  return truthOf(game, fire(game, event, scene, inputs...), true);
}

/// False unless a listener answers true.
inline bool affirms(Game& game, Event event, const Scene& scene) {
  return truthOf(game, fire(game, event, scene), false);
}

/// Once for each active Mon, fastest first, with no source.
void fireOnEachActiveMon(Game& game, Event event, EffectRef effect = {}, EffectRef origin = {});
/// Runs the end-of-turn callbacks, and counts every duration down.
void fireResiduals(Game& game);

// These run one effect's own callback.

/// With the state at that place. Nothing runs if the place is empty.
Value callPlaced(Game& game, Event event, EffectRef effect, Place place, const Scene& scene,
                 Inputs inputs = {});
/// With no state. The scene's target, if it has one, is the holder.
Value callStateless(Game& game, Event event, EffectRef effect, const Scene& scene,
                    Inputs inputs = {});
/// With neither state nor holder.
Value callUnplaced(Game& game, Event event, EffectRef effect, const Scene& scene);
/// The target's ability and sub-abilities, or its item, unless that is suppressed.
Value callAbility(Game& game, Event event, const Scene& scene, Inputs inputs = {});
Value callItem(Game& game, Event event, const Scene& scene);

Value dispatchToMove(Game& game, const Mon& user, Event event, const Scene& scene,
                     LazyInputs inputs);

/// The active move that is the scene's effect. `user` is who acts, for whomever it was made.
template <typename... Natives>
FXDB_ALWAYS_INLINE inline Value callMove(Game& game, const Mon& user, Event event,
                                         const Scene& scene, const Natives&... inputs) {
  const ActiveMove& move = game.move(scene.effect);
  const bool listens = move.inSecondary || (*game.dex)[move.definition].hearing.own.has(event);
  return listens ? dispatchToMove(game, user, event, scene, inputsOf(game, inputs...)) : Value{};
}

}  // namespace fxdb::battle::core
