#pragma once

#include <string>
#include <string_view>

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// As it would stand between the quotes of a JSON string.
std::string escapeForJson(std::string_view text);

/// Gives a finding the edit from one word to another. `where` is the word, or a JSON string of just
/// that. Does nothing if the file has other text there, as for a name that a former one stands for.
void offerRename(Finding& finding, Span where, std::string_view written, std::string_view meant);

}  // namespace fxdb::pipeline
