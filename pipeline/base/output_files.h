#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "fxdb/result.h"
#include "fxdb/text_file.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {

// Errors name the file and the cause.

/// Follows links, writes a temporary file beside their end, syncs it, and renames it. On POSIX the
/// new file has the permissions of the old. A stream is written to instead.
std::optional<Error> replaceFile(const std::string& path, std::string_view bytes);

/// Creates the folder and those below it as needed. Refuses a name that leads out of it.
std::optional<Error> writeFiles(const std::string& folder, std::span<const TextFile> files);

/// Fails if an output is one of the inputs or another output, under whatever name. Empty paths
/// stand for options that were not given.
std::optional<Error> checkOutputs(std::span<const std::string> outputs,
                                  std::span<const std::string> inputs);

}  // namespace fxdb::pipeline
