#include "pipeline/editor/analysis.h"

#include <ranges>
#include <utility>

#include "pipeline/content/content.h"
#include "pipeline/driver/compile_internals.h"
#include "pipeline/driver/roots.h"
#include "pipeline/editor/survey.h"
#include "pipeline/platform/file_system.h"

namespace fxdb::pipeline {

std::optional<ContentFile> Analysis::roleOf(const std::string& path) const {
  if (api == nullptr) {
    return std::nullopt;
  }
  const Path file = Path(path).normal();
  for (const std::vector<std::string>* roots : {&options.roots, &options.base}) {
    for (const std::string& root : std::views::reverse(*roots)) {
      if (std::optional<ContentFile> role = roleInRoot(*api, absolutePath(root).normal(), file)) {
        return role;
      }
    }
  }
  return std::nullopt;
}

const SourceFile* Analysis::findFile(const std::string& path) const {
  if (files == nullptr) {
    return nullptr;
  }
  const Path wanted = Path(path).normal();
  const std::string name = wanted.name();
  for (const SourceFile& file : *files) {
    // A file that is not read has an empty stand-in, to carry the warning that says so.
    const bool isStandIn = file.text().empty() && !roleOf(file.path());
    if (file.path().ends_with(name) && Path(file.path()).normal() == wanted && !isStandIn) {
      return &file;
    }
  }
  return nullptr;
}

Result<Analysis> analyse(const CompileOptions& options, const Buffers& buffers) {
  const UnsavedFiles unsaved(buffers);
  Analysis analysis;
  Workings workings;
  Result<Compilation> checked =
      compileWith(options, {.memory = &analysis.memory, .workings = &workings});
  if (!checked) {
    return Error{checked.error()};
  }
  analysis.options = options;
  analysis.findings = std::move(checked->diagnostics);
  analysis.findings.insert(analysis.findings.end(), checked->notes.begin(), checked->notes.end());
  analysis.inputs = std::move(checked->inputs);
  if (workings.content != nullptr) {
    analysis.api = &workings.content->api;
    analysis.content = workings.content;
    analysis.files = workings.files;
    analysis.survey = std::make_shared<const Survey>(std::move(workings));
  }
  return analysis;
}

}  // namespace fxdb::pipeline
