#pragma once

// String literals are checked where they are used, but reported where they are written.

#include "pipeline/check/context.h"

namespace fxdb::pipeline {

/// For a value that goes where the API declares a type, and can be of that type.
void checkLiterals(CheckContext& context, const Node& value, const StaticType& type,
                   const TypeExpression& expected);

/// For the literals of `type` where it is compared with, or assigned over, `other`.
void checkComparedLiterals(CheckContext& context, const StaticType& type, const StaticType& other);

/// Lets the lowering do a conversion that the runtime would do anyway, if `value` is a literal or a
/// list of them.
void proveConversion(const Api& api, Node& value, const TypeExpression& expected);
void proveEnumerator(const Api& api, Node& value, TypeId enumeration);

}  // namespace fxdb::pipeline
