#include "runtime/battle/script/engine_state.h"

#include "runtime/base/invariant.h"

namespace fxdb::battle::core {
namespace {

/// The rules ask the Mon, and the search for listeners asks the slots.
bool activeFlagsMatchSlots(const Game& game) {
  return std::ranges::all_of(game.mons, [&](const Mon& mon) {
    const auto slots = std::ranges::count(game.owner(mon).active, mon.id);
    // A Mon has no id yet if its set-up was refused.
    return mon.id == MonId::None || slots == (mon.active ? 1 : 0);
  });
}

}  // namespace

Playing::Playing(Game& game) : engine_(*game.engine) {
  FXDB_ASSERT(engine_.game == nullptr);
  engine_.game = &game;
  engine_.vm->states = &game.stateKeys;
  // Each callback has its limit, but a turn can run very many of them.
  constexpr std::int64_t kLeastStepsInCall = 10'000'000;
  engine_.stepsLeftInCall =
      kLeastStepsInCall +
      (3 * std::clamp<std::int64_t>(engine_.vm->limits.steps, 0, INT64_MAX / 4));
}

Playing::~Playing() {
  // The next call may be for another battle, so nothing of an event may be left in the engine.
  FXDB_ASSERT(engine_.running == nullptr);
  FXDB_ASSERT(engine_.candidates.empty());
  FXDB_ASSERT(engine_.vm->scratch.depth() == 0);
  FXDB_ASSERT(activeFlagsMatchSlots(*engine_.game));
  forgetValues(*engine_.game);
  engine_.vm->states = &engine_.vm->ownStates;
  engine_.game = nullptr;
}

void forgetValues(Game& game) { game.engine->vm->heap.resetKeeping({}); }

}  // namespace fxdb::battle::core
