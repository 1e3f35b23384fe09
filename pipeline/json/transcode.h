#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace fxdb::pipeline {

// Each appends as much as is valid as UTF-8, and says whether that was everything. The system's
// converters are not used, since they differ and may not be installed.

/// From UTF-16 or UTF-32, whose units have 2 or 4 bytes.
bool transcodeWide(std::string_view bytes, std::size_t unitSize, bool isBigEndian,
                   std::string& text);
bool transcodeWindows1252(std::string_view bytes, std::string& text);

// The other way, from UTF-8.

std::string encodeWide(std::string_view text, std::size_t unitSize, bool isBigEndian);
/// Nothing if a character has no byte.
std::optional<std::string> encodeWindows1252(std::string_view text);

}  // namespace fxdb::pipeline
