#pragma once

#include <optional>

#include "fxdb/result.h"
#include "pipeline/platform/path.h"

namespace fxdb::pipeline {

/// Fails unless the root is a folder from which no link leads out. It opens no file. Includes need
/// no check here, since they never leave their root.
std::optional<Error> checkConfined(const Path& root);

}  // namespace fxdb::pipeline
