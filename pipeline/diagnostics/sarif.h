#pragma once

#include <span>
#include <string_view>

#include "fxdb/compiler.h"
#include "pipeline/base/json_writer.h"

namespace fxdb::pipeline {

/// Writes the members of a SARIF 2.1.0 log into an open object.
void renderSarif(std::span<const Diagnostic> diagnostics, std::string_view version,
                 JsonWriter& json);

}  // namespace fxdb::pipeline
