#pragma once

#include "pipeline/api/fxscript_section.h"
#include "pipeline/fxscript/expansion.h"

namespace fxdb::pipeline::fxscript {

struct Macro {
  /// The position of each.
  ByName<std::size_t> parameters;
  /// Ends in a LineEnd.
  Tokens body;
};

/// Reads from after the macro's name to after its `endmacro`.
Macro readMacro(const Token& name, Cursor& cursor, Expansion& expansion);
/// Splits the rest of the line at its commas.
std::vector<Tokens> readMacroArguments(Cursor& cursor);
Tokens substitute(const Macro& macro, const std::vector<Tokens>& arguments, Expansion& expansion);

}  // namespace fxdb::pipeline::fxscript
