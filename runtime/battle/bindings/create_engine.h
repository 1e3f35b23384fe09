#pragma once

#include <memory>

#include "runtime/battle/script/engine_state.h"

namespace fxdb::battle::core {

/// Checks that the pack suits the engine, and binds its scripts to the rules.
Result<std::shared_ptr<EngineState>> createEngine(const Pack& pack, const Limits& limits);

}  // namespace fxdb::battle::core
