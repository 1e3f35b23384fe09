#pragma once

#include "runtime/battle/events/events.h"
#include "runtime/battle/rules/recovery.h"

namespace fxdb::battle::core {

/// A move that is being used.
struct MoveUse {
  /// For an event about the user, and for one about a Mon that is hit.
  Scene byUser(Mon* target = nullptr) const { return {&user, target, move.self}; }
  Scene against(Mon& target) const { return {&target, &user, move.self}; }

  /// The move's own callback is not among an event's usual listeners, so it is called first.
  template <typename... Natives>
  void tellOwnThenAll(Event event, const Scene& scene, const Natives&... inputs) const {
    callMove(game, user, event, scene, inputs...);
    fire(game, event, scene, inputs...);
  }
  Verdict gateOwnThenAll(Event event, const Scene& scene) const {
    const Verdict own = verdictOf(game, callMove(game, user, event, scene));
    return advances(own) ? gate(game, event, scene) : own;
  }

  Game& game;
  Mon& user;
  ActiveMove& move;
};

/// Runs the step between StartUsingMove and StopUsingMove, unless the Mon is between them already.
/// Content adds volatiles in the one and removes them in the other, so the second is fired even if
/// the step is abandoned.
template <typename Step>
auto whileUsingMove(Game& game, Mon& user, Step step) {
  const bool isOutermost = !std::exchange(user.stay.usingMove, true);
  const ScopeExit unmark([&] { user.stay.usingMove = user.stay.usingMove && !isOutermost; });
  const auto announce = [&](Event event) {
    if (isOutermost) {
      fire(game, event, {&user});
    }
  };
  announce(Event::StartUsingMove);
  const auto result = cleaningUpOnFailure(step, [&] { announce(Event::StopUsingMove); });
  announce(Event::StopUsingMove);
  return result;
}

}  // namespace fxdb::battle::core
