#pragma once

#include <string>

#include "fxdb/result.h"

namespace fxdb::pipeline {

// Errors name the file and the cause.

Result<std::string> readFile(const std::string& path);

}  // namespace fxdb::pipeline
