#pragma once

#include <optional>

#include "pipeline/diagnostics/report.h"
#include "pipeline/json/json.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// The first part of a program that is neither a string nor an array, or null.
const Json* findNonProgram(const Json& program);

/// Parses strings and arrays to a Block. Gives nothing after reporting each bad statement.
std::optional<Node> parseProgram(const Json& program, const SourceFile& file, Report& report);

}  // namespace fxdb::pipeline
