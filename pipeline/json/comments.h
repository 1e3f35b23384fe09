#pragma once

// Finds comments that hide more than their author meant them to.

#include <string_view>

#include "pipeline/diagnostics/report.h"

namespace fxdb::pipeline {

/// The start of the JSON text's block comment that has no end, or npos.
std::size_t findUnclosedComment(std::string_view text);

/// Warns of a block comment in JSON that runs over a key and on into the next comment.
void checkBlockComments(const SourceFile& file, Report& report);

/// In any language: warns of a `//` or `#` comment with text after one of Unicode's other line
/// breaks, which an editor may show as a line of its own.
void checkLineComments(const SourceFile& file, Report& report);

}  // namespace fxdb::pipeline
