#pragma once

#include <cstdint>
#include <utility>

#include "fxdb/simulation.h"
#include "pipeline/base/json_writer.h"

namespace fxdb::simulation::core {

/// Wilson's 95% interval, which stays sound near 0 and 1. From 0 to 1 if there is no battle.
std::pair<double, double> winRateInterval(std::uint64_t wins, std::uint64_t battles);

/// Adds members to an open object.
void writeTotals(const Totals& totals, pipeline::JsonWriter& json);

}  // namespace fxdb::simulation::core
