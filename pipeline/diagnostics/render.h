#pragma once

#include <span>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/base/json_writer.h"

namespace fxdb::pipeline {

/// Each diagnostic with its source line and a caret, then a closing count. Empty if there are none.
std::string renderText(std::span<const Diagnostic> diagnostics, bool colour);

/// Writes the members `diagnostics`, `notes`, `errors` and `warnings` into an open object.
void renderJson(std::span<const Diagnostic> diagnostics, JsonWriter& json);

std::size_t countErrors(std::span<const Diagnostic> diagnostics);

/// Its diagnostics, and then its notes.
std::vector<Diagnostic> allFindings(const Compilation& compilation);

}  // namespace fxdb::pipeline
