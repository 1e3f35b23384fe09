#include "pipeline/base/unsaved_files.h"

#include <utility>

#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

thread_local const Buffers* currentBuffers = nullptr;

}  // namespace

UnsavedFiles::UnsavedFiles(const Buffers& buffers)
    : outer_(std::exchange(currentBuffers, &buffers)) {}

UnsavedFiles::~UnsavedFiles() { currentBuffers = outer_; }

const std::string* UnsavedFiles::find(const Path& path) {
  if (currentBuffers == nullptr) {
    return nullptr;
  }
  const auto found = currentBuffers->find(absolutePath(path).normal().text());
  return found == currentBuffers->end() ? nullptr : &found->second;
}

std::vector<std::string> UnsavedFiles::namesIn(const Path& folder) {
  std::vector<std::string> names;
  if (currentBuffers == nullptr) {
    return names;
  }
  const std::string prefix = (absolutePath(folder).normal() / "").text();
  for (auto each = currentBuffers->lower_bound(prefix);
       each != currentBuffers->end() && each->first.starts_with(prefix); ++each) {
    const std::string below = each->first.substr(prefix.size());
    names.push_back(below.substr(0, below.find('/')));
  }
  return names;
}

}  // namespace fxdb::pipeline
