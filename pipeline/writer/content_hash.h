#pragma once

#include <optional>
#include <vector>

#include "pipeline/base/background.h"
#include "pipeline/base/hasher.h"
#include "pipeline/content/content.h"

namespace fxdb::pipeline {

/// A hash covers meaning: names rather than numbers, and no field that has its default. So it
/// outlives additions to the API, and does not depend on how or where the content was written.
struct ContentHashes {
  /// By the content's entries, tables and scripts.
  std::vector<std::optional<Hash128>> entries;
  std::vector<Hash128> tables;
  std::vector<std::uint64_t> scripts;
};

/// Of the entries without effects, which are final once they are read. This works on another
/// thread. Meanwhile strings can be added to the content, but no data.
Background<ContentHashes> hashPlainEntries(const Content& content);
void hashTheRest(const Content& content, ContentHashes& hashes);

}  // namespace fxdb::pipeline
