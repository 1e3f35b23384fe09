#pragma once

#include <string>
#include <vector>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// The kinds, the tables, and `aliases` if the API has them.
std::vector<std::string> schemaNames(const Api& api);

/// A JSON Schema (draft 7) for the files of one of those names; for any content file if it is
/// empty.
std::string writeJsonSchema(const Api& api, const std::string& name);

}  // namespace fxdb::pipeline
