#pragma once

// Writes what a pack holds as the JSON that builds it. Fields that have their default are left out.

#include <cstdint>
#include <span>
#include <string_view>

#include "fxdb/pack.h"
#include "pipeline/base/json_writer.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

enum class Delegates : std::uint8_t {
  /// As they were written.
  Named,
  /// An effect has their fields and callbacks as its own, so it no longer depends on them.
  Merged,
};

void writeEntry(Entry entry, JsonWriter& json, Delegates delegates = Delegates::Named);
/// An object from id to entry, as a content file holds.
void writeEntries(std::span<const Entry> entries, JsonWriter& json);

void writeAliases(const Pack& pack, JsonWriter& json);

/// `type` is the field's declared type, which decides how a fraction is written.
void writeField(Field field, std::string_view type, JsonWriter& json,
                Delegates delegates = Delegates::Named);

/// A program in any language, as an array of its lines.
void writeTree(const Node& tree, JsonWriter& json);

}  // namespace fxdb::pipeline
