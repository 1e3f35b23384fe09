#pragma once

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Checks every program against the events that it runs under, merges delegates, and lowers what
/// goes into the pack. A callback with an error becomes a no-op.
void compileScripts(Content& content, Report& report);

}  // namespace fxdb::pipeline
