#pragma once

// Each of these reports the mistakes in a node, notes what it proves there, and gives its type.

#include "pipeline/check/context.h"

namespace fxdb::pipeline {

StaticType checkExpression(CheckContext& context, Node& node);
StaticType checkCall(CheckContext& context, Node& call);

/// A variable and its members.
StaticType checkPath(CheckContext& context, Node& variable);
StaticType checkMember(CheckContext& context, const StaticType& owner, Node& member);
StaticType checkAssignment(CheckContext& context, Node& assignment);

/// An operand of `and`, `or` or `require`, which unlike the condition of an `if` may be a number.
/// Gives the type of its logical form.
StaticType checkLogical(CheckContext& context, Node& operand, bool takesNumbers);

/// Checks a program in silence, for what its variables hold before one of its statements.
Variables inferVariables(const Content& content, const Scope& scope, Node& program,
                         const Node& statement);

}  // namespace fxdb::pipeline
