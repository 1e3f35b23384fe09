#pragma once

// The callbacks of a secondary effect are an index into the pack's effects, which another pack of
// the same content may number otherwise. A save names a move that has them instead.

#include <cstdint>
#include <string>

#include "runtime/battle/save/archive.h"
#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

struct SecondaryName {
  /// As Dex::pathOf gives it. Empty if there are no callbacks.
  std::string move = {};
  std::uint32_t position = 0;
};

template <typename A>
void visitFields(A& a, SecondaryName& name) {
  a("move", name.move);
  a("position", name.position);
}

/// Reads the pack alone. `likely` is a move to try before all the others, or none.
SecondaryName nameOfSecondary(const EngineState& engine, std::uint32_t callbacks, EffectRef likely);
/// Abandons the rule if there is no such secondary effect.
std::uint32_t callbacksNamed(Dex& dex, const SecondaryName& name);

}  // namespace fxdb::battle::core
