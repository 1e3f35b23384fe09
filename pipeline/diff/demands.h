#pragma once

#include <string>
#include <vector>

#include "pipeline/api/settings.h"
#include "runtime/pack/pack_data.h"

namespace fxdb::pipeline {

bool haveSameApi(const detail::PackData& before, const detail::PackData& after);

/// A pack that is too old to hold any gets those of the built-in API, as far as it was built for
/// it.
ApiSettings settingsOf(const detail::PackData& pack);

/// What a game that ran the old pack may lack for the new one: another API, or a host function,
/// member or event that only the new one uses. If that game binds everything, it lacks only what
/// the old pack does not declare.
std::vector<std::string> findDemands(const detail::PackData& before, const detail::PackData& after);

}  // namespace fxdb::pipeline
