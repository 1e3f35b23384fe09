#pragma once

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Gives every effect its merged callbacks and fields. An effect that closes a cycle loses that
/// delegate.
void mergeDelegates(Content& content, Report& report);

}  // namespace fxdb::pipeline
