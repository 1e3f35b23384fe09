#pragma once

#include <cstddef>

#include "pipeline/content/content.h"
#include "pipeline/content/content_file.h"

namespace fxdb::pipeline {

/// Reserves the id for the entry that is added next. False if it is empty, or a later root has it.
/// `name` is what the id was made from.
bool claimEntry(Content& content, const EntrySource& entry, std::string_view name, Report& report);

/// Adds one file's entries, aliases or table. Roots must be read from the last to the first: what a
/// later root replaces is then not read at all, so a mod can mend an entry that has errors. Patches
/// are left for resolveLayers.
void readContentFile(Content& content, const ContentFile& file, JsonDocument& document,
                     std::size_t root, Report& report);

/// Reads one entry from an object; `key` is its name.
void readEntry(Content& content, std::uint32_t kind, const JsonMember& member,
               JsonDocument& document, std::size_t root, Report& report);

/// Reads the fields of an entry that has been added, from an object that is whole.
void readFieldsOfEntry(Content& content, std::uint32_t index, const JsonMember& member,
                       JsonDocument& document, Report& report);

/// For an entry or alias that one root has twice. `name` is as it was written.
void reportRepeatedId(std::string_view what, std::string_view name, Span where, Span first,
                      Report& report);
/// False after reporting that the id is empty.
bool requireId(Symbol id, const Content& content, Span where, Report& report);

}  // namespace fxdb::pipeline
