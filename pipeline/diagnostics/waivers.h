#pragma once

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// Withdraws each warning that a comment `fxdb: allow CODE` covers: one on its line, or alone on
/// the line above. A waiver that covers nothing is itself reported.
void applyWaivers(const SourceFile& file, Report& report);

}  // namespace fxdb::pipeline
