#include "tools/lsp/open_project.h"

#include <algorithm>
#include <utility>

#include "pipeline/diagnostics/codes.h"
#include "pipeline/driver/test_files.h"
#include "tools/lsp/side_files.h"
#include "tools/lsp/uris.h"

namespace fxdb::lsp {
namespace {

/// Nobody has said that a workspace folder holds only content, so its other files are left alone.
bool isOutsideImpliedProject(const Diagnostic& finding) {
  return finding.code == pipeline::infoOf(pipeline::Code::IgnoredFile).name ||
         !pipeline::findProject(pipeline::Path(finding.location.file).parent()).empty();
}

Diagnostic mistakeInProject(const std::string& file, const std::string& message) {
  Diagnostic mistake;
  mistake.code = pipeline::infoOf(pipeline::Code::BadProject).name;
  mistake.location.file = file;
  mistake.message = message;
  return mistake;
}

}  // namespace

OpenProject::OpenProject(Origin origin, std::string path, const Documents& documents)
    : origin_(origin), path_(std::move(path)), documents_(documents) {
  readSettings();
}

std::vector<Diagnostic> OpenProject::readSettings() {
  if (isImplied()) {
    options_.roots = {path_};
    return {};
  }
  const pipeline::UnsavedFiles unsaved(documents_.buffers());
  const pipeline::Project project = pipeline::readProject(path_, {.roots = true, .api = true});
  // While the file is half typed, its roots are taken to be what they were.
  if (!project.roots.empty()) {
    options_.roots.clear();
    for (const std::string& root : project.roots) {
      if (!root.empty()) {
        options_.roots.push_back(normalPath(root));
      }
    }
    options_.apiFile = project.api.empty() ? "" : normalPath(project.api);
    options_.allow = project.allow;
    options_.deny = project.deny;
  }
  return project.mistakes;
}

bool OpenProject::covers(const std::string& path) const {
  const auto holdsIt = [&](const std::string& root) { return isWithin(path, root); };
  return std::ranges::any_of(options_.roots, holdsIt) || reads(path);
}

bool OpenProject::reads(const std::string& path) const {
  if (path == path_ || path == options_.apiFile || inputs_.contains(path)) {
    return true;
  }
  return usable_ != nullptr && !pipeline::isTestFile(path) && usable_->roleOf(path).has_value();
}

bool OpenProject::isSetup(const std::string& path) const {
  const std::string extension = pipeline::toLower(pipeline::Path(path).extension());
  const auto hasItInTeams = [&](const std::string& root) {
    return isWithin(path, pipeline::Path(root) / "teams");
  };
  // A folder that holds no content may have teams of another sort.
  const bool isInTeams = usable_ != nullptr && std::ranges::any_of(options_.roots, hasItInTeams);
  return (extension == ".json" || extension == ".jsonl") && !pipeline::isTestFile(path) &&
         (isInTeams || looksLikeSetup(documents_.buffers().at(path)));
}

void OpenProject::watchRoots() {
  std::vector<std::string> paths = options_.roots;
  paths.push_back(path_);
  paths.push_back(options_.apiFile);
  watcher_.emplace(paths, std::vector<std::string>());
  watcher_->add({inputs_.begin(), inputs_.end()});
}

void OpenProject::lookAtDisk() { isStale_ = isStale_ || (watcher_ && watcher_->hasChanged()); }

std::string OpenProject::analyse() {
  isStale_ = false;
  isUsableCurrent_ = false;
  hasTriedPack_ = false;
  pack_.reset();
  std::vector<Diagnostic> findings = readSettings();
  // Before the files are read, so that a change made meanwhile is noticed.
  watchRoots();
  std::string failure;
  if (findings.empty()) {
    Result<pipeline::Analysis> analysis = pipeline::analyse(options_, documents_.buffers());
    if (analysis) {
      findings = analysis->findings;
      keep(std::move(*analysis));
    } else if (isImplied()) {
      failure = analysis.error();
    } else {
      findings = {mistakeInProject(path_, analysis.error())};
    }
  }
  if (isImplied()) {
    std::erase_if(findings, isOutsideImpliedProject);
  }
  problems_ = toProblems(findings, documents_, isImplied() ? "" : path_);
  return failure;
}

void OpenProject::keep(pipeline::Analysis analysis) {
  inputs_.clear();
  for (const std::string& input : analysis.inputs) {
    inputs_.insert(normalPath(input));
  }
  watcher_->add({inputs_.begin(), inputs_.end()});
  if (analysis.api != nullptr) {
    usable_ = std::make_unique<pipeline::Analysis>(std::move(analysis));
    isUsableCurrent_ = true;
  }
}

bool OpenProject::checkEdited(const std::string& path) {
  if (current() == nullptr || path == path_ || documents_.find(path) == nullptr) {
    return false;
  }
  const std::optional<std::vector<Diagnostic>> findings =
      pipeline::checkEditedFile(*usable_, path, documents_.buffers());
  if (findings) {
    problems_[path] = std::move(toProblems(*findings, documents_)[path]);
  }
  return findings.has_value();
}

const std::optional<Pack>& OpenProject::pack() {
  if (current() == nullptr || std::exchange(hasTriedPack_, true)) {
    return pack_;
  }
  const pipeline::UnsavedFiles unsaved(documents_.buffers());
  CompileOptions options = options_;
  options.keepGoing = true;
  Result<Compilation> built = compile(options);
  if (built && built->pack) {
    if (const Result<Pack> opened = Pack::fromBytes(std::move(*built->pack))) {
      pack_ = *opened;
    }
  }
  return pack_;
}

}  // namespace fxdb::lsp
