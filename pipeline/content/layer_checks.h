#pragma once

#include <span>
#include <string_view>

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// What the roots say of one entry or table, from the last to the first.
using Layers = std::span<const Layer>;

/// The index of the last layer that is no patch, or the size if there is none.
std::size_t findFoundation(Layers layers);

/// Reports patches and removals of nothing, and mods whose work a later one replaces. `entry` is
/// null for a table.
void checkLayers(const Content& content, const EntrySource* entry, std::string_view name,
                 Layers layers, Report& report);

/// For an id that no entry of a kind has.
std::string adviseOnMissingEntry(const Content& content, std::uint32_t kind, std::string_view id);

}  // namespace fxdb::pipeline
