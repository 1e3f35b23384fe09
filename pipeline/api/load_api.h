#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "fxdb/result.h"
#include "fxdb/text_file.h"
#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// The built-in former names that the setting `older_spellings` adds.
inline constexpr std::string_view kOlderSpellingsFile = "older-spellings.json";

/// What the paths of the built-in files start with.
inline constexpr std::string_view kBuiltInFolder = "<built in>/";

/// Reads an API file and those that it includes; an empty path means the battle API. Gives null if
/// it has mistakes, which are reported. Fails only if the file itself cannot be read.
/// `inputs` gains the path of each file that it tries to read.
Result<std::unique_ptr<Api>> loadApi(const std::string& path, SourceFiles& files, Report& report,
                                     std::span<const std::string_view> languages = {},
                                     std::vector<std::string>* inputs = nullptr);

/// The same for the files that a pack holds, the main one first. No others can be included.
Result<std::unique_ptr<Api>> loadPackedApi(const std::string& packPath,
                                           std::span<const TextFile> packed, SourceFiles& files,
                                           Report& report,
                                           std::span<const std::string_view> languages);

/// One of the API files under schema/, which are built in.
std::unique_ptr<Api> loadBuiltInApi(std::string_view name, SourceFiles& files, Report& report);

}  // namespace fxdb::pipeline
