#pragma once

#include <cstddef>

#include "pipeline/content/content.h"
#include "pipeline/content/content_file.h"

namespace fxdb::pipeline {

/// Reserves the id for the entry that is added next. False if it is empty, or a later root has it.
/// `name` is what the id was made from.
bool claimEntry(Content& content, const EntrySource& entry, std::string_view name, Report& report);

/// Adds one file's entries, aliases or table. Roots must be read from the last to the first: what a
/// later root replaces is then not read at all, so a mod can mend an entry that has errors.
void readContentFile(Content& content, const ContentFile& file, JsonDocument& document,
                     std::size_t root, Report& report);

/// Reads one entry from an object; `key` is its name.
void readEntry(Content& content, std::uint32_t kind, const JsonMember& member,
               JsonDocument& document, std::size_t root, Report& report);

/// Follows each alias to its end, once all have been read. Those in a cycle are dropped.
void resolveAliases(Content& content, Report& report);

}  // namespace fxdb::pipeline
