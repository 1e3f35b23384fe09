#pragma once

#include <string>
#include <string_view>

namespace fxdb::pipeline {

// Both keep any text on one line, inert, and safe in a table's cell.
std::string markdownText(std::string_view text);
/// The same at the start of a line, where "1. Strike" would begin a list, and spaces a code block.
std::string markdownLineStart(std::string_view text);
std::string markdownCode(std::string_view text, bool inTable = true);

}  // namespace fxdb::pipeline
