#pragma once

// What the options `allow`, `deny` and `strict` make of findings.

#include <optional>
#include <string>
#include <vector>

#include "fxdb/compiler.h"

namespace fxdb::pipeline {

/// Fails if `allow` or `deny` has a code that it cannot have.
std::optional<Error> checkCodes(const CompileOptions& options);

std::vector<std::string> allowedCodes(const CompileOptions& options);

/// Makes errors of the findings that are to be errors, and takes out those that remain notes.
std::vector<Diagnostic> settleSeverities(const CompileOptions& options,
                                         std::vector<Diagnostic>& findings);

}  // namespace fxdb::pipeline
