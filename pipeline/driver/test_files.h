#pragma once

// A `NAME.test.json` holds tests of content. It may stand anywhere in a root, and is not content.

#include <string>
#include <string_view>
#include <vector>

#include "fxdb/result.h"

namespace fxdb::pipeline {

bool isTestFile(std::string_view name);

/// Where content can stand, such a name is not enough: a file without the key `tests` has entries.
bool holdsTests(const std::string& path);

struct FoundTests {
  /// Sorted within each folder.
  std::vector<std::string> files;
  /// Whether another file there is named as content could be.
  bool hasContent = false;

  bool areAlone() const { return !files.empty() && !hasContent; }
};

/// The root is a folder or a file. Links to folders below it are not followed.
Result<FoundTests> findTestFiles(const std::string& root);

}  // namespace fxdb::pipeline
