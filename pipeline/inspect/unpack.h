#pragma once

#include <string>
#include <vector>

#include "fxdb/pack.h"

namespace fxdb::pipeline {

struct UnpackedFile {
  /// Relative, and never leading out of the folder.
  std::string name;
  std::string text;
};

/// Content files that build to the pack's content hash. Fails for a stripped pack.
Result<std::vector<UnpackedFile>> unpack(const Pack& pack);

}  // namespace fxdb::pipeline
