#pragma once

#include <vector>

#include "fxdb/text_file.h"
#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// Markdown pages for an API's fields, events, functions and members.
std::vector<TextFile> writeReference(const Api& api);

}  // namespace fxdb::pipeline
