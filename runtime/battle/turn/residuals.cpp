#include "runtime/battle/events/listeners.h"
#include "runtime/battle/rules/changes/conditions.h"
#include "runtime/battle/state/states.h"

namespace fxdb::battle::core {
namespace {

/// A side or field effect is there once for each Mon that sees it, but counts down only once.
bool isFirstOfItsEffect(const ListenerList& listeners, std::size_t position) {
  const Candidate candidate = listeners[position];
  for (std::size_t earlier = 0; earlier < position; ++earlier) {
    if (listeners[earlier].effect == candidate.effect &&
        listeners[earlier].place == candidate.place) {
      return false;
    }
  }
  return true;
}

/// True if the effect has ended.
bool countDown(Game& game, const ListenerList& listeners, std::size_t position) {
  const Candidate candidate = listeners[position];
  EffectState* state = findState(game, candidate.place);
  if (state == nullptr || !state->duration || !std::in_range<std::uint8_t>(*state->duration) ||
      !isFirstOfItsEffect(listeners, position)) {
    return false;
  }
  state->duration = std::max(*state->duration - 1, 0);
  return state->duration == 0 && advances(endEffectAt(game, candidate.place, candidate.effect));
}

Scene sceneOf(const Candidate& candidate) {
  Scene scene{candidate.holder, nullptr, candidate.effect};
  if (candidate.event == Event::SideResidual) {
    scene.side = candidate.place.owner;
  }
  return scene;
}

}  // namespace

void fireResiduals(Game& game) {
  // One sorted list for the whole field, so callbacks go by their own order before any Mon's speed.
  // Faints wait until all have run.
  ListenerList listeners(game);
  listeners.gatherResiduals();
  listeners.sort();
  const detail::EventScope scope(*game.engine->vm);
  for (std::size_t position = 0; position < listeners.size() && !game.isEnding; ++position) {
    const Candidate candidate = listeners[position];
    // The duration counts down first, and an effect that runs out gets no last callback.
    if (isSkipped(game, candidate) || countDown(game, listeners, position) ||
        candidate.callback == nullptr) {
      continue;
    }
    const Scene scene = sceneOf(candidate);
    SceneFiring firing(game, candidate.event, scene);
    runListener(game, firing, candidate, scene);
  }
}

}  // namespace fxdb::battle::core
