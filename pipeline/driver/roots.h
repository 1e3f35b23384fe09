#pragma once

#include <string>
#include <vector>

#include "fxdb/result.h"
#include "pipeline/api/api.h"
#include "pipeline/content/content_file.h"

namespace fxdb::pipeline {

struct Root {
  /// Sorted, so that the order of a folder cannot change the pack.
  std::vector<ContentFile> files;
  /// Adding a file to one of these changes the content.
  std::vector<std::string> folders;
};

/// Hidden files, editors' backups, what a merge or a file manager leaves, and fxdb's own output.
bool isPassedOver(std::string_view name);

/// The names of the languages other than fxlang that some roots have files in.
std::vector<std::string_view> findLanguages(std::span<const std::string> roots);

/// Finds what a folder or single file holds, and warns of what will not be read. Fails if it cannot
/// be listed or holds no content.
Result<Root> scanRoot(const Api& api, const std::string& path, SourceFiles& files, Report& report);

}  // namespace fxdb::pipeline
