#pragma once

// The explanations are the sections of docs/diagnostics.md, which is built in.

#include <string>
#include <string_view>

namespace fxdb::pipeline {

/// A code's section as it is written, without its heading. Empty if there is none.
std::string_view explanationSource(std::string_view code);

/// The same for a terminal, with its examples indented.
std::string explain(std::string_view code);

/// Its first line.
std::string_view summarise(std::string_view code);

}  // namespace fxdb::pipeline
