#pragma once

// Types in words and examples, for those who write content and have never seen the API file.

#include <string>

#include "pipeline/api/api.h"

namespace fxdb::pipeline {

/// What a field takes in JSON: "a whole number from 0 to 255", "an array".
std::string describeFieldType(const TypeExpression& type);

/// What a script gives or gets: "a mon", "true or false", "the id of a move".
std::string describeScriptType(const Api& api, const TypeExpression& type);

/// "heal: [target] amount", with the optional parameters in brackets.
std::string describeUsage(const ApiFunction& function);

/// A call with a value for each parameter that is not optional: "heal: $target 1".
std::string exampleOfCall(const Api& api, const ApiFunction& function);

}  // namespace fxdb::pipeline
