#pragma once

#include <vector>

#include "fxdb/diff.h"
#include "fxdb/pack.h"

namespace fxdb::pipeline {

/// Compares by names and text alone, so the two may come from packs of different APIs.
std::vector<ChangeDetail> compareFields(Field before, Field after);

}  // namespace fxdb::pipeline
