#pragma once

#include <map>
#include <string>
#include <vector>

#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

/// The text of an editor's open files, in UTF-8, by absolute and normal path.
using Buffers = std::map<std::string, std::string>;

/// While it lives, the thread that made it reads the buffers in place of their files.
class UnsavedFiles {
 public:
  explicit UnsavedFiles(const Buffers& buffers);
  UnsavedFiles(const UnsavedFiles&) = delete;
  UnsavedFiles& operator=(const UnsavedFiles&) = delete;
  ~UnsavedFiles();

  /// Null if the file is to be read from disk.
  static const std::string* find(const Path& path);
  /// Of the files in a folder that have buffers, and of its folders that have such files.
  static std::vector<std::string> namesIn(const Path& folder);

 private:
  const Buffers* outer_;
};

}  // namespace fxdb::pipeline
