#pragma once

// The runtime's rules for converting and comparing, over sets of types. Each answers whether an
// operation can succeed for some value, so that a finding means that it never can.

#include "pipeline/check/static_type.h"

namespace fxdb::pipeline {

TypeSet enumerationsIn(const Api& api, const TypeSet& set);
/// Booleans and outcomes.
TypeSet truthTypes(const Api& api);

/// As an argument, or as a value written to a declared member.
bool canConvert(const Api& api, const StaticType& value, const TypeExpression& expected);

/// Over a variable that holds `current`.
bool canAssign(const Api& api, const StaticType& current, const StaticType& value);
/// What the variable then holds.
StaticType afterAssignment(const Api& api, const StaticType& current, const StaticType& value);

bool canCompare(const Api& api, const StaticType& left, const StaticType& right);

}  // namespace fxdb::pipeline
