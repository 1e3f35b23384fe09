#pragma once

#include <string>

#include "fxdb/result.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

/// An error names the file and the cause.
Result<std::string> readFile(const std::string& path);

/// A path below a folder, with each part as it is spelt there if only its case differs.
Path findInAnyCase(const Path& folder, const Path& relative);

}  // namespace fxdb::pipeline
