#pragma once

#include <vector>

#include "fxdb/diff.h"
#include "fxdb/pack.h"
#include "pipeline/diff/wording.h"

namespace fxdb::pipeline {

/// Compares by names and text alone, so the two may come from packs of different APIs.
std::vector<ChangeDetail> compareFields(const Wording& wording, const Place& whole, Field before,
                                        Field after);

/// What an entry or table that was added holds, as its differences from nothing.
std::vector<ChangeDetail> listContents(const Wording& wording, const Place& whole, Field fields);

}  // namespace fxdb::pipeline
