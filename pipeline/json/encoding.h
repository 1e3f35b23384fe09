#pragma once

#include <string>

#include "pipeline/base/source_file.h"
#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// Adds a file to `files` with its text as UTF-8 with LF line ends, however it was saved. Gives
/// null, after reporting why, if the bytes are not text in one encoding.
const SourceFile* addDecoded(SourceFiles& files, std::string path, std::string name,
                             std::string bytes, Report& report);

}  // namespace fxdb::pipeline
