#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fxdb/compiler.h"
#include "fxdb/machine.h"
#include "fxdb/result.h"

namespace fxdb {

struct EvalOptions {
  /// The limits and the seed.
  MachineOptions machine = {};
  /// Give the value in the JSON form of `fxdb eval`, instead of as a script would write it.
  bool json = false;
};

/// In its places, a line is a statement's number, and a column counts within the JSON that holds
/// the statement.
struct Evaluation {
  /// The program does not run if any is an error.
  std::vector<Diagnostic> diagnostics = {};
  /// Why there is no value: the first of those errors, or what stopped the run.
  std::optional<ScriptError> error = {};
  /// What the program returned. Empty after an error.
  std::string value = {};
};

/// Compiles and runs fxlang with the standard library alone. Each string is one statement, or a
/// block written as a JSON array. Mistakes in the program are in the Evaluation; the Result fails
/// only if there is no statement.
Result<Evaluation> evaluate(const std::vector<std::string>& statements,
                            const EvalOptions& options = {});

}  // namespace fxdb
