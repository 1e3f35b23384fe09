#pragma once

#include "pipeline/languages/language.h"

namespace fxdb::pipeline::rules {

/// Writes the code of a tree from parseRule, and reports its bad calls and unassigned locals.
void lowerRule(const Node& tree, CodeWriter& code, Report& report);

}  // namespace fxdb::pipeline::rules
