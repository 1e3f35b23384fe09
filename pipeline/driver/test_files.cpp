#include "pipeline/driver/test_files.h"

#include "pipeline/base/files.h"
#include "pipeline/base/unsaved_files.h"
#include "pipeline/driver/roots.h"
#include "pipeline/languages/language.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

std::optional<Error> collectTestFiles(const Path& path, bool isFolder, FoundTests& found) {
  if (!isFolder) {
    const std::string name = path.name();
    if (!isTestFile(name)) {
      found.hasContent =
          found.hasContent || toLower(name).ends_with(".json") || languageOfFile(name) != nullptr;
    } else if (!statusOf(path).isSpecial()) {
      found.files.push_back(path.text());
    }
    return std::nullopt;
  }
  const Result<std::vector<Path>> names = listFolder(path);
  if (!names) {
    return Error{names.error()};
  }
  for (const Path& name : *names) {
    const Path below = path / name;
    if (std::optional<Error> error =
            collectTestFiles(below, linkStatusOf(below).isFolder(), found)) {
      return error;
    }
  }
  return std::nullopt;
}

}  // namespace

bool isTestFile(std::string_view name) { return toLower(name).ends_with(".test.json"); }

bool holdsTests(const std::string& path) {
  if (!isTestFile(path) || (!statusOf(path).isRegular() && UnsavedFiles::find(path) == nullptr)) {
    return false;
  }
  Result<std::string> bytes = readFile(path);
  if (!bytes) {
    return false;
  }
  // Leaves the letters of UTF-16 side by side.
  std::erase(*bytes, '\0');
  return bytes->find(R"("tests")") != std::string::npos;
}

Result<FoundTests> findTestFiles(const std::string& root) {
  FoundTests found;
  if (const std::optional<Error> error = collectTestFiles(root, statusOf(root).isFolder(), found)) {
    return *error;
  }
  return found;
}

}  // namespace fxdb::pipeline
