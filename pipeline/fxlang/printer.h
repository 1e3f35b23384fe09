#pragma once

#include <string>

#include "pipeline/base/json_writer.h"
#include "pipeline/syntax/tree.h"

namespace fxdb::pipeline {

// What these print parses back to the same tree.

std::string printExpression(const Node& expression);

/// One statement, or a header without its body.
std::string printStatement(const Node& statement);

/// A Block, as nested arrays of strings.
void writeProgram(const Node& block, JsonWriter& json);

std::string printNumber(Fraction number);

}  // namespace fxdb::pipeline
