#include "pipeline/base/files.h"

#include <algorithm>
#include <vector>

#include "pipeline/base/common.h"
#include "pipeline/base/limits.h"
#include "pipeline/base/unsaved_files.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {

Result<std::string> readFile(const std::string& path) {
  std::string bytes;
  if (const std::string* unsaved = UnsavedFiles::find(path)) {
    bytes = *unsaved;
  } else if (const std::error_code code = readBytes(path, kMaxFileBytes, bytes)) {
    return Error{concat(path, ": cannot read: ", code.message())};
  }
  if (bytes.size() <= kMaxFileBytes) {
    return bytes;
  }
  return Error{concat(path, ": the file is larger than the limit of ",
                      std::to_string(kMaxFileBytes >> 20U), " MiB; split it")};
}

Path findInAnyCase(const Path& folder, const Path& relative) {
  Path found;
  for (std::string_view rest = relative.text(); !rest.empty();) {
    const std::string wanted(rest.substr(0, rest.find('/')));
    std::vector<std::string> names;
    readFolder(folder / found / ".", names);
    std::erase_if(names,
                  [&](const std::string& name) { return !equalsIgnoringCase(name, wanted); });
    if (names.empty()) {
      return found / rest;
    }
    found = found / (std::ranges::count(names, wanted) > 0 ? wanted : std::ranges::min(names));
    rest.remove_prefix(std::min(wanted.size() + 1, rest.size()));
  }
  return found;
}

}  // namespace fxdb::pipeline
