#pragma once

// Numbers in the wrong unit. The functions for scripts also note the ids for `checkMeaning`.

#include "pipeline/check/context.h"

namespace fxdb::pipeline {

/// For a value that goes where the API declares a type.
void checkGivenValue(CheckContext& context, const Node& value, const StaticType& type,
                     const TypeExpression& expected);

/// For one side of a comparison.
void checkComparedValue(CheckContext& context, const Node& value, const StaticType& type,
                        const StaticType& other);

/// For an argument, and the one after it.
void checkAscending(CheckContext& context, const TypeExpression& expected, const Node& first,
                    const Node& second);

void checkFieldUnits(const Content& content, Report& report);

}  // namespace fxdb::pipeline
