#include "pipeline/driver/confinement.h"

#include <string>
#include <vector>

#include "pipeline/base/common.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {
namespace {

/// `inside` is the root's real path, with a final slash. Hidden names count, as includes reach
/// them.
std::optional<Error> checkLinksBelow(const Path& folder, const std::string& inside) {
  std::vector<std::string> names;
  if (const std::error_code code = readFolder(folder, names)) {
    return Error{concat(folder.text(), ": cannot read: ", code.message())};
  }
  for (const std::string& name : names) {
    const Path path = folder / name;
    const FileStatus status = linkStatusOf(path);
    if (!status.exists()) {
      return Error{concat(path.text(), ": cannot read: ", status.error.message())};
    }
    // A broken link gets the same words, so that a mod cannot learn which files there are.
    if (status.isLink() &&
        !(statusOf(path).exists() && (realPath(path) / "").text().starts_with(inside))) {
      return Error{path.text() + ": this link leads to nothing inside the mod's folder"};
    }
    if (auto error = status.isFolder() ? checkLinksBelow(path, inside) : std::nullopt) {
      return error;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Error> checkConfined(const Path& root) {
  // Without a final slash, which would make the system follow a link.
  const FileStatus status = linkStatusOf((root / "").parent());
  if (!status.exists()) {
    return Error{concat(root.text(), ": cannot read: ", status.error.message())};
  }
  const Path real = realPath(root);
  // A single script could include the files beside it.
  if (!status.isFolder() || real.empty()) {
    return Error{concat(root.text(), ": a confined root must be a folder or a pack, not ",
                        status.isLink() ? "a link" : "a single file")};
  }
  return checkLinksBelow(root, (real / "").text());
}

}  // namespace fxdb::pipeline
