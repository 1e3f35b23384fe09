#pragma once

#include "runtime/battle/state/game.h"

namespace fxdb::battle::core {

/// Lasts until it leaves the field. Fails if either Mon is inactive, transformed or disguised.
Verdict transformInto(Game& game, const Scene& scene, Mon& model);
/// The Mon takes the model's present look, which may itself be a disguise. Nothing is logged.
Verdict setIllusion(Mon& mon, const Mon& model);
Verdict endIllusion(Game& game, Mon& mon);

}  // namespace fxdb::battle::core
