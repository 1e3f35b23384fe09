#pragma once

#include "pipeline/base/json_writer.h"
#include "pipeline/json/json.h"

namespace fxdb::pipeline {

/// Writes a parsed value again, with its numbers as they were written.
void copyJson(const Json& value, JsonWriter& json);

}  // namespace fxdb::pipeline
