#pragma once

#include <functional>
#include <string>

#include "fxdb/eval.h"
#include "pipeline/base/source_file.h"

namespace fxdb::pipeline {

/// Runs the `{"program": ...}` on each line that is not blank, and hands over each result at once.
/// An error has its line in the file.
void evaluateBatch(const SourceFile& batch, const EvalOptions& options,
                   const std::function<void(const Evaluation&)>& receive);

}  // namespace fxdb::pipeline
