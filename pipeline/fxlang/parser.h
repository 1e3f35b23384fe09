#pragma once

#include <optional>
#include <string_view>

#include "pipeline/diagnostics/report.h"
#include "pipeline/json/json.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

struct Api;

/// The first part of a program that is neither a string nor an array, or null.
const Json* findNonProgram(const Json& program);

/// Parses strings and arrays to a Block. Gives nothing after reporting each bad statement. The API
/// and the callback's key serve only to tell what such a statement was meant to be.
std::optional<Node> parseProgram(const Json& program, const SourceFile& file, Report& report,
                                 const Api* api = nullptr, std::string_view key = {});

}  // namespace fxdb::pipeline
