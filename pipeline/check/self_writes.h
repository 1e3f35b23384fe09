#pragma once

#include "pipeline/api/api.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// Whether an assignment to a key can only work if that key has a value already, as a count does
/// that is raised by one.
bool isWrittenFromItself(const Api& api, const Node& program, const Node& assignment);

}  // namespace fxdb::pipeline
