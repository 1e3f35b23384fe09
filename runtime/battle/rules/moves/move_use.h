#pragma once

#include "runtime/battle/events/events.h"

namespace fxdb::battle::core {

/// A move that is being used.
struct MoveUse {
  /// For an event about the user, and for one about a Mon that is hit.
  Scene byUser(Mon* target = nullptr) const { return {&user, target, move.self}; }
  Scene against(Mon& target) const { return {&target, &user, move.self}; }

  template <typename... Natives>
  void tellOwnThenAll(Event event, const Scene& scene, const Natives&... inputs) const {
    callMove(game, event, scene, inputs...);
    fire(game, event, scene, inputs...);
  }
  Verdict gateOwnThenAll(Event event, const Scene& scene) const {
    const Verdict own = verdictOf(game, callMove(game, event, scene));
    return advances(own) ? gate(game, event, scene) : own;
  }

  Game& game;
  Mon& user;
  ActiveMove& move;
};

}  // namespace fxdb::battle::core
