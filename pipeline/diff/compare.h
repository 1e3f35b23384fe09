#pragma once

#include "fxdb/diff.h"

namespace fxdb::pipeline {

/// Every change. Both packs must have passed verifyInspectable.
Difference comparePacks(const DiffSide& before, const DiffSide& after);

}  // namespace fxdb::pipeline
