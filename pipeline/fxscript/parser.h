#pragma once

#include <optional>

#include "pipeline/api/fxscript_section.h"
#include "pipeline/fxscript/sources.h"

namespace fxdb::pipeline::fxscript {

/// The checked tree, with includes, macros, defs and lookups expanded. Stops at the first error.
std::optional<Node> parseScript(const SourceFile& file, Sources& sources,
                                const Vocabulary& vocabulary, Report& report);

}  // namespace fxdb::pipeline::fxscript
