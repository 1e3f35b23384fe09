#pragma once

#include <memory>

#include "fxdb/compiler.h"

namespace fxdb::pipeline {

/// `compile`, but what it worked with is left in `memory`. A process that is about to end saves
/// time by never freeing that.
Result<Compilation> compileKeeping(const CompileOptions& options, std::shared_ptr<void>& memory);

}  // namespace fxdb::pipeline
