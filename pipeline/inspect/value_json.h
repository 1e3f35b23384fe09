#pragma once

#include <functional>

#include "fxdb/machine.h"
#include "pipeline/base/json_writer.h"

namespace fxdb::pipeline {

/// A script's value as docs/commands.md defines it. `name` stands in for what has no contents to
/// show, such as a handle.
void writeValue(Machine& machine, Value value, const std::function<std::string(Value)>& name,
                JsonWriter& json);

}  // namespace fxdb::pipeline
