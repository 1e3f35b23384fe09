#pragma once

// Writes what a pack holds as the JSON that builds it. Fields that have their default are left out.

#include <span>
#include <string_view>

#include "fxdb/pack.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

/// An object from id to entry, as a content file holds.
void writeEntries(std::span<const Entry> entries, JsonWriter& json);

void writeAliases(const Pack& pack, JsonWriter& json);

/// `type` is the field's declared type, which decides how a fraction is written.
void writeField(Field field, std::string_view type, JsonWriter& json);

/// A program in any language, as an array of its lines.
void writeTree(const Node& tree, JsonWriter& json);

}  // namespace fxdb::pipeline
