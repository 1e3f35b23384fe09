#pragma once

#include <vector>

#include "fxdb/text_file.h"
#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// The game's own API files as a pack keeps them, the main one first. They have the API's hash, and
/// names that depend on no folder and that a root has no other use for. None for a built-in API.
std::vector<TextFile> filesOfApi(const Api& api);

}  // namespace fxdb::pipeline
