#pragma once

#include <vector>

#include "fxdb/diff.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// The statements of two programs in order, with as many as possible on both sides.
std::vector<ScriptLine> alignPrograms(const Node& before, const Node& after);

}  // namespace fxdb::pipeline
