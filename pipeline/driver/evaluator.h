#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "fxdb/compiler.h"
#include "fxdb/machine.h"
#include "pipeline/api/api.h"

namespace fxdb::pipeline {

struct Evaluation {
  std::vector<Diagnostic> diagnostics;
  /// Absent if the program did not compile. It holds the value's contents and any script error.
  std::optional<Machine> machine = {};
  Value value = {};
};

/// Runs lone programs with the standard library, each by way of a pack of its own.
class Evaluator {
 public:
  Evaluator();

  /// `program` is one of the document's values.
  Evaluation evaluate(JsonDocument& document, const Json& program,
                      const MachineOptions& options) const;

 private:
  SourceFiles files_;
  std::unique_ptr<Api> api_;
};

}  // namespace fxdb::pipeline
