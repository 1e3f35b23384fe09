#include "pipeline/base/output_files.h"

#include <vector>

#include "pipeline/base/common.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

/// A terminal, a socket or /dev/null loses nothing by being used twice.
bool isSameFile(const FileStatus& left, const FileStatus& right) {
  return (left.isRegular() || left.kind == FileKind::Pipe) && left.kind == right.kind &&
         left.identity == right.identity;
}

bool isSamePlace(const Path& left, const Path& right) {
  return kIsWindows ? equalsIgnoringCase(left.text(), right.text()) : left == right;
}

}  // namespace

std::optional<Error> replaceFile(const std::string& path, std::string_view bytes) {
  if (const std::error_code code = replaceBytes(path, bytes)) {
    return Error{concat(path, ": cannot write: ", code.message())};
  }
  return std::nullopt;
}

std::optional<Error> checkOutputs(std::span<const std::string> outputs,
                                  std::span<const std::string> inputs) {
  struct Output {
    std::string name;
    Path place;
    FileStatus status;
  };
  std::vector<Output> earlier;
  for (const std::string& name : outputs) {
    if (name.empty()) {
      continue;
    }
    // Resolved, because `new/../api.json` names an input as soon as its folder is made.
    const Path place = placeOfOutput(name);
    const FileStatus status = statusOf(place);
    for (const std::string& input : status.exists() ? inputs : inputs.first(0)) {
      if (isSameFile(status, statusOf(input))) {
        return Error{concat(name, ": writing this would overwrite the input ", input)};
      }
    }
    for (const Output& other : earlier) {
      if (status.exists() ? isSameFile(status, other.status) : isSamePlace(place, other.place)) {
        return Error{concat(name, ": this is the same file as the output ", other.name)};
      }
    }
    earlier.push_back({name, place, status});
  }
  return std::nullopt;
}

std::optional<Error> writeFiles(const std::string& folder, std::span<const TextFile> files) {
  if (folder.empty()) {
    return Error{"the name of the folder to write into is empty"};
  }
  for (const TextFile& file : files) {
    // A name may come from a pack, which may come from anywhere.
    const std::string name = "/" + file.name;
    if (name.find("/.") != std::string::npos || name.starts_with("//") ||
        !canNameAFile(file.name)) {
      return Error{concat(folder, ": refusing to write a file named ", quote(file.name))};
    }
  }
  for (const TextFile& file : files) {
    const Path path = Path(folder) / file.name;
    if (const std::error_code code = createFolders(path.parent())) {
      return Error{concat(path.parent().text(), ": cannot create: ", code.message())};
    }
    if (std::optional<Error> error = replaceFile(path, file.text)) {
      return error;
    }
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline
