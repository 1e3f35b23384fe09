#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "pipeline/base/source_file.h"
#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// Adds a file to `files` with its text as UTF-8 with LF line ends, however it was saved. Gives
/// null, after reporting why, if the bytes are not text in one encoding.
const SourceFile* addDecoded(SourceFiles& files, std::string path, std::string name,
                             std::string bytes, Report& report);

/// The text of bytes that `addDecoded` accepts, as UTF-8 but with its own line ends and mark.
std::string decodeVerbatim(std::string bytes);

/// The reverse, in the encoding of `model`. Nothing if that lacks one of the characters.
std::optional<std::string> encodeLike(std::string_view model, std::string text);

}  // namespace fxdb::pipeline
