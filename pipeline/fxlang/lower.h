#pragma once

#include "pipeline/code/assembler.h"
#include "pipeline/content/string_table.h"
#include "pipeline/fxlang/scope.h"

namespace fxdb::pipeline {

/// Emits a program that the checker has passed.
void lowerProgram(const Node& program, const Scope& scope, StringTable& strings, Assembler& code);

}  // namespace fxdb::pipeline
