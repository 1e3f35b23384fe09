#pragma once

#include <cstdint>

#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

/// Tells whether the events fired while it lives may have left any trace. If they have not, firing
/// them again would give the same answers, and nothing could tell that it was skipped.
class SideEffectWatch {
 public:
  explicit SideEffectWatch(const Game& game) : game_(game), before_(count()) {
    ++game.engine->watches;
  }
  SideEffectWatch(const SideEffectWatch&) = delete;
  SideEffectWatch& operator=(const SideEffectWatch&) = delete;
  ~SideEffectWatch() { --game_.engine->watches; }

  bool hasSeenAny() const { return count() != before_; }

 private:
  std::uint64_t count() const {
    return game_.engine->impureCallbacks + game_.draws + game_.scriptErrors;
  }

  const Game& game_;
  std::uint64_t before_;
};

/// Whether a script assigns to no member, and calls only functions that ask something. Callbacks
/// that it sets off are judged on their own.
bool isPure(EngineState& engine, std::uint32_t script);

}  // namespace fxdb::battle::core
