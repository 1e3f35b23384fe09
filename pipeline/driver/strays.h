#pragma once

#include <span>

#include "pipeline/driver/roots.h"

namespace fxdb::pipeline {

/// Warns of each stray, or part of one, that is neither among the files nor plainly something other
/// than content. This comes last in a build, since a script may include any file.
void reportStrays(std::span<const Stray> strays, SourceFiles& files, Report& report);

}  // namespace fxdb::pipeline
