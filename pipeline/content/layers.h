#pragma once

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Once all roots have been read, applies their patches, copies and removals, and notes where mods
/// clash.
void resolveLayers(Content& content, Report& report);

}  // namespace fxdb::pipeline
