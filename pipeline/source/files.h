#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fxdb/result.h"

namespace fxdb::pipeline {

// Errors name the file and the cause.

Result<std::string> readFile(const std::string& path);

/// Writes a temporary file beside `path`, syncs it, and renames it.
std::optional<Error> replaceFile(const std::string& path, std::string_view bytes);

}  // namespace fxdb::pipeline
