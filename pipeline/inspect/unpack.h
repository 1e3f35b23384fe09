#pragma once

#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "pipeline/base/files.h"

namespace fxdb::pipeline {

/// Content files that build to the pack's content hash. Fails for a stripped pack.
Result<std::vector<NamedText>> unpack(const Pack& pack);

}  // namespace fxdb::pipeline
