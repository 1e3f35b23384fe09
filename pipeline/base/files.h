#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/result.h"
#include "fxdb/text_file.h"

namespace fxdb::pipeline {

// Errors name the file and the cause.

Result<std::string> readFile(const std::string& path);

/// Writes a temporary file beside `path`, syncs it, and renames it.
std::optional<Error> replaceFile(const std::string& path, std::string_view bytes);

/// Creates the folder and those below it as needed. Refuses a name that leads out of it.
std::optional<Error> writeFiles(const std::string& folder, std::span<const TextFile> files);

}  // namespace fxdb::pipeline
