#pragma once

#include <string>

#include "fxdb/compiler.h"
#include "fxdb/pack.h"

namespace fxdb::cli {

/// Opens a pack, or builds a folder or file of content and prints its errors.
Result<Pack> openOrBuild(const std::string& path, CompileOptions options);

}  // namespace fxdb::cli
