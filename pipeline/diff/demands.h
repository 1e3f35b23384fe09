#pragma once

#include <string>
#include <vector>

#include "runtime/pack/pack_data.h"

namespace fxdb::pipeline {

bool haveSameApi(const detail::PackData& before, const detail::PackData& after);

/// What a game that ran the old pack may lack for the new one: another API, or a host function,
/// member or event that only the new one uses.
std::vector<std::string> findDemands(const detail::PackData& before, const detail::PackData& after);

}  // namespace fxdb::pipeline
