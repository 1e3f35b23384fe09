#pragma once

#include <vector>

#include "pipeline/api/api.h"
#include "pipeline/base/files.h"

namespace fxdb::pipeline {

/// Markdown pages for an API's fields, events, functions and members.
std::vector<TextFile> writeReference(const Api& api);

}  // namespace fxdb::pipeline
