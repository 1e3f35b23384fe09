#pragma once

// What `build` and `check` share.

#include <string>

#include "fxdb/compiler.h"
#include "tools/cli/output.h"

namespace fxdb::cli {

struct CompileArguments {
  void declare(Arguments& arguments);
  /// `inputs` receives what the build read or looked for, even if it fails.
  Result<Compilation> compile(std::vector<std::string>* inputs = nullptr) const;
  /// Prints the diagnostics. `addResult` may add members to the JSON form.
  void report(const Compilation& compilation,
              const std::function<void(JsonWriter&)>& addResult = {}) const;

  CompileOptions options;
  std::string format;
  bool verbose = false;
};

}  // namespace fxdb::cli
