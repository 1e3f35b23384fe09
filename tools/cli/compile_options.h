#pragma once

// What `build`, `check` and `test` share.

#include <string>

#include "fxdb/compiler.h"
#include "pipeline/driver/compile_internals.h"
#include "pipeline/driver/project.h"
#include "tools/cli/output.h"

namespace fxdb::cli {

/// The arguments win over the project.
CompileOptions withProject(const CompileOptions& given, const pipeline::Project& project);

struct CompileArguments {
  void declare(Arguments& arguments,
               const std::vector<std::string>& formats = {"text", "json", "sarif"});
  /// Looks for the project if no root was given. False after printing that there is none.
  bool findProject();
  /// As its file is now. Empty if roots were given.
  pipeline::Project readProject() const;
  /// The arguments win over the project. `inputs` receives what the build read or looked for, even
  /// if it fails.
  Result<Compilation> compile(const pipeline::Project& project,
                              std::vector<std::string>* inputs = nullptr) const;
  /// Prints the diagnostics. `addResult` may add members to the JSON form.
  void report(const Compilation& compilation,
              const std::function<void(JsonWriter&)>& addResult = {}) const;

  CompileOptions options;
  std::string projectFile;
  std::string format;
  bool verbose = false;
  /// For `compile` to fill in.
  pipeline::Origins* origins = nullptr;
};

}  // namespace fxdb::cli
