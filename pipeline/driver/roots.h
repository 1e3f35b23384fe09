#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/result.h"
#include "pipeline/api/api.h"
#include "pipeline/content/content_file.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

/// A file or folder that the layout of a root has no place for.
struct Stray {
  /// As shown to the user, and relative to the root.
  std::string path;
  std::string name;
  std::string help;
};

struct Root {
  /// Sorted, so that the order of a folder cannot change the pack.
  std::vector<ContentFile> files;
  /// Adding a file to one of these changes the content.
  std::vector<std::string> folders;
  /// `.conf` files that were opened and hold no spell. An edit can make content of them.
  std::vector<std::string> examined;
  std::vector<Stray> strays;
};

/// Hidden files, editors' backups, what a merge or a file manager leaves, packs and project files.
bool isPassedOver(std::string_view name);

/// Sorted, and without the names that are passed over.
Result<std::vector<Path>> listFolder(const Path& folder);

/// The names of the languages other than fxlang that some roots have files in.
std::vector<std::string_view> findLanguages(std::span<const std::string> roots);

/// What a file would hold by its place, whether or not it exists. Both paths are absolute and
/// normal.
std::optional<ContentFile> roleInRoot(const Api& api, const Path& root, const Path& path);

/// Finds what a folder or single file holds. Fails if it cannot be listed, or holds neither content
/// nor tests.
Result<Root> scanRoot(const Api& api, const std::string& path);

}  // namespace fxdb::pipeline
