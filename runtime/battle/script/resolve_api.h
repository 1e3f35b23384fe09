#pragma once

// The engine knows its kinds, types, events and tags by name. A pack numbers them as it likes.

#include <optional>

#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

/// Whether the pack is for battles and has every kind. An EngineState needs both.
std::optional<Error> checkKinds(const Pack& pack);

/// Finds the pack's number for each type, prefix, event and tag. An event or tag that the pack
/// lacks is no error, since no script of that pack can use it.
std::optional<Error> resolveApi(EngineState& engine);

}  // namespace fxdb::battle::core
