#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fxdb/compiler.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

inline constexpr std::string_view kProjectFileName = "fxdb.json";

/// What a project file says. Its paths start with the file's folder, so they can be opened as they
/// are. What it leaves out is empty.
struct Project {
  std::string file;
  std::vector<std::string> roots;
  std::string api;
  std::string output;
  std::vector<std::string> allow;
  std::vector<std::string> deny;
  /// All are errors. If there are any, the rest holds only what could be read.
  std::vector<Diagnostic> mistakes;
};

/// The paths that the caller is going to open, for which it is a mistake not to exist.
struct ProjectNeeds {
  bool roots = false;
  bool api = false;
};

/// The nearest project file at or above a folder, by default the current one. Empty if there is
/// none. It is a relative path if the folder is.
std::string findProject(const Path& folder = {});

/// A file that cannot be read is one of the mistakes.
Project readProject(const std::string& file, ProjectNeeds needs = {});

}  // namespace fxdb::pipeline
