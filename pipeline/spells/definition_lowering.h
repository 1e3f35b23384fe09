#pragma once

#include "pipeline/spells/book.h"

namespace fxdb::pipeline::spells {

/// Writes the script of an entry, whose tree holds one definition or else all the globals.
void lowerDefinition(const Node& tree, const Book& book, LanguageRoot& root, CodeWriter& code);

}  // namespace fxdb::pipeline::spells
