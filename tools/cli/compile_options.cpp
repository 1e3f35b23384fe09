#include "tools/cli/compile_options.h"

#include <algorithm>

#include <algorithm>

#include "pipeline/base/log.h"
#include "pipeline/diagnostics/codes.h"
#include "pipeline/diagnostics/render.h"
#include "pipeline/diagnostics/sarif.h"
#include "pipeline/driver/compile_internals.h"
#include "tools/cli/project_defaults.h"
#include "tools/platform/heap.h"

namespace fxdb::cli {

CompileOptions withProject(const CompileOptions& given, const pipeline::Project& project) {
  CompileOptions options = given;
  options.roots = given.roots.empty() ? project.roots : given.roots;
  options.apiFile = given.apiFile.empty() ? project.api : given.apiFile;
  options.allow.insert(options.allow.end(), project.allow.begin(), project.allow.end());
  // The compiler lets `deny` win, which suits every case but this.
  for (const std::string& code : project.deny) {
    if (std::ranges::count(given.allow, code) == 0) {
      options.deny.push_back(code);
    }
  }
  return options;
}

void CompileArguments::declare(Arguments& arguments, const std::vector<std::string>& formats) {
  arguments.add("ROOT", options.roots,
                "Folders, files or packs; an entry in a later one replaces that in an earlier "
                "(default: those of the nearest fxdb.json)");
  arguments.add("--api FILE", options.apiFile,
                "The game's API file (default: the project's, a pack's, or the battle API)");
  arguments.add("--base ROOT", options.base,
                "A root before the others, whose own findings are not reported");
  arguments.add("--confine", options.confine, "Refuse a ROOT with a link that leads out of it");
  arguments.add("--keep-going", options.keepGoing,
                "Report errors, but go on and exit with status 0");
  arguments.add("--strict", options.strict, "Treat warnings as errors");
  arguments.add("--allow CODE", options.allow,
                "Do not report the warnings or notes with this code");
  arguments.add("--deny CODE", options.deny,
                "Treat the warnings or notes with this code as errors");
  std::vector<std::string> warnings;
  for (const pipeline::CodeInfo& code : pipeline::kCodes) {
    if (code.severity != Severity::Error) {
      warnings.emplace_back(code.name);
    }
  }
  arguments.suggest("--deny", warnings);
  arguments.suggest("--allow", std::move(warnings));
  arguments.add("-v,--verbose", verbose, "Log each phase and its time");
  arguments.format(format, formats);
}

bool CompileArguments::findProject() {
  if (!options.roots.empty()) {
    return true;
  }
  projectFile = pipeline::findProject();
  if (projectFile.empty()) {
    failWithoutProject("ROOT");
  }
  return !projectFile.empty();
}

pipeline::Project CompileArguments::readProject() const {
  if (projectFile.empty()) {
    return {};
  }
  return pipeline::readProject(projectFile, {.roots = true, .api = options.apiFile.empty()});
}

Result<Compilation> CompileArguments::compile(const pipeline::Project& project,
                                              std::vector<std::string>* inputs) const {
  if (!project.mistakes.empty()) {
    Compilation refused;
    refused.diagnostics = project.mistakes;
    return refused;
  }
  if (verbose) {
    pipeline::enableProgressLog();
  }
  tuneHeapForBuilding();
  // Freed by the next build, if there is one.
  static auto* const memory = new std::shared_ptr<void>();
  const CompileOptions merged = withProject(options, project);
  Result<Compilation> compilation =
      pipeline::compileWith(merged, {.memory = memory, .inputs = inputs, .origins = origins});
  if (compilation && !project.file.empty()) {
    compilation->inputs.push_back(project.file);
  }
  return compilation;
}

void CompileArguments::report(const Compilation& compilation,
                              const std::function<void(JsonWriter&)>& addResult) const {
  const std::vector<Diagnostic> findings = pipeline::allFindings(compilation);
  if (format == "text") {
    printNotice(pipeline::renderText(findings, noticePalette().enabled));
    return;
  }
  printJson([&](JsonWriter& json) {
    if (format == "sarif") {
      pipeline::renderSarif(findings, FXDB_VERSION, json);
      return;
    }
    pipeline::renderJson(findings, json);
    if (addResult) {
      addResult(json);
    }
  });
}

}  // namespace fxdb::cli
