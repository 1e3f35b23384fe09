#pragma once

#include "pipeline/base/string_table.h"
#include "pipeline/code/assembler.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

/// Emits a program that the checker has passed.
void lowerProgram(const Node& program, const Scope& scope, StringTable& strings, Assembler& code);

}  // namespace fxdb::pipeline
