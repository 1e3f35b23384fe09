#include "tools/cli/compile_options.h"

#include "pipeline/base/log.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/diagnostics/sarif.h"
#include "pipeline/driver/compile_internals.h"
#include "tools/platform/heap.h"

namespace fxdb::cli {

void CompileArguments::declare(Arguments& arguments) {
  arguments.add("ROOT", options.roots,
                "Folders or files of content; an entry in a later one replaces that in an earlier",
                Arguments::Need::Required);
  arguments.add("--api FILE", options.apiFile, "The game's API file (default: the battle API)");
  arguments.add("--keep-going", options.keepGoing,
                "Report errors, but go on and exit with status 0");
  arguments.add("--strict", options.strict, "Treat warnings as errors");
  arguments.add("--allow CODE", options.allow, "Do not report the warnings with this code");
  std::vector<std::string> warnings;
  for (const pipeline::CodeInfo& code : pipeline::kCodes) {
    if (code.severity != Severity::Error) {
      warnings.emplace_back(code.name);
    }
  }
  arguments.suggest("--allow", std::move(warnings));
  arguments.add("-v,--verbose", verbose, "Log each phase and its time");
  arguments.format(format, {"text", "json", "sarif"});
}

Result<Compilation> CompileArguments::compile(std::vector<std::string>* inputs) const {
  if (verbose) {
    pipeline::enableProgressLog();
  }
  tuneHeapForBuilding();
  // Freed by the next build, if there is one.
  static auto* const memory = new std::shared_ptr<void>();
  return pipeline::compileWith(options, {.memory = memory, .inputs = inputs});
}

void CompileArguments::report(const Compilation& compilation,
                              const std::function<void(JsonWriter&)>& addResult) const {
  if (format == "text") {
    printNotice(pipeline::renderText(compilation.diagnostics, noticePalette().enabled));
    return;
  }
  printJson([&](JsonWriter& json) {
    if (format == "sarif") {
      pipeline::renderSarif(compilation.diagnostics, FXDB_VERSION, json);
      return;
    }
    pipeline::renderJson(compilation.diagnostics, json);
    if (addResult) {
      addResult(json);
    }
  });
}

}  // namespace fxdb::cli
