#pragma once

#include <cstdint>

#include "fxdb/battle_setup.h"
#include "tools/simulation/playtest/theme.h"

namespace fxdb::simulation::playtest {

/// A battle that has the theme's subject, or what leads to it. All else varies with the seed, and
/// leans towards the edges: lone Mons, low health, no item, no PP.
battle::Setup drawSituation(const teams::Catalogue& catalogue, const Theme& theme,
                            std::uint64_t seed);

}  // namespace fxdb::simulation::playtest
