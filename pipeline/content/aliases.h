#pragma once

#include <cstddef>

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Reads one alias, or the removal of one. Roots must be read from the last to the first.
void readAlias(Content& content, const JsonMember& member, const SourceFile& file, std::size_t root,
               Report& report);

/// Follows each alias to its end, once all have been read. Those that are removed or in a cycle are
/// dropped.
void resolveAliases(Content& content, Report& report);

/// Drops each alias whose name a later root gives to an entry. False if there is none.
bool liftAliases(Content& content, Report& report);

}  // namespace fxdb::pipeline
