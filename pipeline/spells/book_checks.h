#pragma once

#include "pipeline/spells/book.h"

namespace fxdb::pipeline::spells {

/// Warns of what parses, but not as it was meant: a global that became a statement of the
/// definition before it, an invocation that nobody can say, and a constant in place of an item.
void checkBook(const Book& book, const Api& api, Report& report);

}  // namespace fxdb::pipeline::spells
