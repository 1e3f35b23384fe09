#pragma once

#include <cstdint>
#include <string>

#include "fxdb/pack.h"

namespace fxdb::simulation::core {

/// A battle file for Singles between two teams drawn from the pack's species and their learnsets.
Result<std::string> randomBattleFile(const Pack& pack, std::uint64_t seed);

}  // namespace fxdb::simulation::core
