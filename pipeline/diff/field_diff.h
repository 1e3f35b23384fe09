#pragma once

#include <vector>

#include "fxdb/pack.h"
#include "pipeline/diff/difference.h"

namespace fxdb::pipeline {

/// Compares by names and text alone, so the two may come from packs of different APIs.
std::vector<Detail> compareFields(Field before, Field after);

}  // namespace fxdb::pipeline
