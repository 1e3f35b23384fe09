#pragma once

#include <optional>
#include <string_view>

#include "pipeline/api/type_expression.h"
#include "pipeline/json/json_mixer.h"

namespace fxdb::pipeline {

/// The number after an `$add` or `$scale`, located at the operand. Nothing after reporting an
/// error. `name` is the field's.
std::optional<Json> patchNumber(const TypeExpression& type, std::string_view name, const Json& old,
                                const JsonMember& operation, JsonMixer& mixer, Report& report);

}  // namespace fxdb::pipeline
