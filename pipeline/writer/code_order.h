#pragma once

#include <span>

#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// Scripts and their imports are numbered as they are compiled, which follows the order of the
/// files. This numbers them by the entries that use them, and drops what nothing uses.
void putCodeInOrder(Content& content, std::span<const std::uint32_t> sortedEntries);

}  // namespace fxdb::pipeline
