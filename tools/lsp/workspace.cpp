#include "tools/lsp/workspace.h"

#include <algorithm>

#include "pipeline/driver/test_files.h"
#include "pipeline/languages/language.h"
#include "tools/lsp/side_files.h"
#include "tools/lsp/uris.h"

namespace fxdb::lsp {
namespace {

/// Empty if there is none.
std::string nearestProjectFile(const std::string& path) {
  return pipeline::findProject(pipeline::Path(path).parent());
}

bool canBeInProject(const std::string& path) {
  const std::string extension = pipeline::toLower(pipeline::Path(path).extension());
  return std::ranges::count(projectExtensions(), extension) > 0;
}

std::string makePublication(const Document& document, std::string_view problems) {
  return makeCall("textDocument/publishDiagnostics", [&](JsonWriter& json) {
    json.beginObject().key("uri").string(document.uri);
    if (document.version) {
      json.key("version").integer(*document.version);
    }
    json.key("diagnostics").raw(pipeline::concat("[", problems, "]")).endObject();
  });
}

}  // namespace

std::vector<std::string> projectExtensions() {
  std::vector<std::string> extensions = {".json", ".jsonl"};
  for (const pipeline::Language& language : pipeline::allLanguages()) {
    for (const std::string_view extension : language.extensions) {
      if (!extension.empty()) {
        extensions.emplace_back(extension);
      }
    }
  }
  return extensions;
}

void Workspace::log(std::string_view message) const {
  constexpr int kLog = 4;
  send_(makeCall("window/logMessage", [&](JsonWriter& json) {
    json.beginObject().key("type").integer(kLog).key("message").string(message).endObject();
  }));
}

void Workspace::openProject(OpenProject::Origin origin, const std::string& path) {
  if (!path.empty()) {
    projects_.try_emplace(path, origin, path, documents_);
  }
}

bool Workspace::isStillWanted(const std::string& path, const OpenProject& project) const {
  if (project.isImplied()) {
    return documents_.folders().contains(path) && pipeline::findProject(path).empty();
  }
  const auto isItsFolder = [&](const auto& folder) {
    return pipeline::findProject(folder.first) == path;
  };
  const auto isItsFile = [&](const auto& buffer) {
    return project.covers(buffer.first) || nearestProjectFile(buffer.first) == path;
  };
  return nearestProjectFile(path) == path &&
         (std::ranges::any_of(documents_.folders(), isItsFolder) ||
          std::ranges::any_of(documents_.buffers(), isItsFile));
}

void Workspace::findProjects() {
  const auto isUnwanted = [&](const auto& each) { return !isStillWanted(each.first, each.second); };
  hasClosedProject_ = std::erase_if(projects_, isUnwanted) > 0 || hasClosedProject_;
  for (const auto& [folder, uri] : documents_.folders()) {
    openProject(OpenProject::Origin::ProjectFile, pipeline::findProject(folder));
  }
  std::vector<std::string> homeless;
  for (const auto& [path, text] : documents_.buffers()) {
    if (!canBeInProject(path)) {
      continue;
    }
    const std::string file = nearestProjectFile(path);
    openProject(OpenProject::Origin::ProjectFile, file);
    if (file.empty()) {
      homeless.push_back(path);
    }
  }
  for (const std::string& path : homeless) {
    if (projectOf(path) == nullptr) {
      openProject(OpenProject::Origin::Implied, documents_.folderOf(path));
    }
  }
}

void Workspace::openEveryFolder() {
  for (const auto& [folder, uri] : documents_.folders()) {
    const auto liesInIt = [&outer = folder](const auto& each) {
      return isWithin(each.first, outer);
    };
    if (pipeline::findProject(folder).empty() && std::ranges::none_of(projects_, liesInIt)) {
      openProject(OpenProject::Origin::Implied, folder);
    }
  }
}

OpenProject* Workspace::projectOf(const std::string& path) {
  if (path.empty()) {
    return nullptr;
  }
  const std::string file = nearestProjectFile(path);
  const auto nearest = projects_.find(file.empty() ? documents_.folderOf(path) : file);
  if (!file.empty() && nearest != projects_.end() && nearest->second.covers(path)) {
    return &nearest->second;
  }
  // A root may lie outside its project's folder, as a mod's game does.
  for (auto& [key, project] : projects_) {
    if (!project.isImplied() && project.covers(path)) {
      return &project;
    }
  }
  return nearest == projects_.end() ? nullptr : &nearest->second;
}

void Workspace::noteEdit(const std::string& path) {
  if (path.empty()) {
    return;
  }
  edited_.insert(path);
  const bool isOpen = documents_.find(path) != nullptr;
  for (auto& [key, project] : projects_) {
    const bool mayBeContent =
        canBeInProject(path) && project.covers(path) && !(isOpen && project.isSetup(path));
    if (mayBeContent || project.reads(path)) {
      project.markStale();
    }
  }
}

void Workspace::noteChangeOnDisk(const std::string& path) {
  for (auto& [key, project] : projects_) {
    if (project.reads(path)) {
      project.markStale();
    }
  }
}

void Workspace::lookAtDisk() {
  findProjects();
  for (auto& [key, project] : projects_) {
    project.lookAtDisk();
  }
}

bool Workspace::isStale() const {
  return hasClosedProject_ ||
         std::ranges::any_of(projects_, [](const auto& each) { return each.second.isStale(); });
}

void Workspace::analyse(OpenProject& project) {
  if (const std::string failure = project.analyse(); !failure.empty()) {
    log(failure);
  }
}

void Workspace::checkEdits() {
  const std::set<std::string> edited = std::exchange(edited_, {});
  for (auto& [key, project] : projects_) {
    for (const std::string& path : edited) {
      // A dormant folder may be any large tree, which is not to be searched at each keystroke.
      const bool isUnknown =
          project.current() == nullptr && !project.isDormant() && projectOf(path) == &project;
      if (project.isStale() && (isUnknown || project.reads(path)) && !project.checkEdited(path)) {
        settle();
        break;
      }
    }
  }
  for (const std::string& path : edited) {
    checkSideFile(path);
    publish(path);
  }
}

void Workspace::settle() {
  if (!isStale() && !hasEdits()) {
    return;
  }
  edited_.clear();
  hasClosedProject_ = false;
  for (auto& [key, project] : projects_) {
    if (project.isStale()) {
      analyse(project);
    }
  }
  sideProblems_.clear();
  for (const auto& [path, text] : documents_.buffers()) {
    checkSideFile(path);
  }
  publishAll();
}

void Workspace::checkSideFile(const std::string& path) {
  sideProblems_.erase(path);
  OpenProject* project = documents_.find(path) == nullptr ? nullptr : projectOf(path);
  if (project == nullptr || project->reads(path)) {
    return;
  }
  const bool isTest =
      pipeline::isTestFile(path) && project->covers(path) && project->usable() != nullptr;
  if (!isTest && !project->isSetup(path)) {
    return;
  }
  Locator locator(documents_);
  const pipeline::SourceFile& file = *locator.read(path);
  const std::vector<Diagnostic> findings =
      isTest ? checkTestFile(file) : checkSetups(file, project->pack());
  sideProblems_[path] = std::move(toProblems(findings, documents_)[path]);
}

std::vector<const Problem*> Workspace::problemsIn(const std::string& path) const {
  std::vector<const Problem*> all;
  std::set<std::string_view> earlier;
  const auto addFrom = [&](const Problems& problems) {
    const auto found = problems.find(path);
    if (found == problems.end()) {
      return;
    }
    for (const Problem* each : all) {
      earlier.insert(each->json);
    }
    for (const Problem& problem : found->second) {
      if (!earlier.contains(problem.json)) {
        all.push_back(&problem);
      }
    }
  };
  for (const auto& [key, project] : projects_) {
    addFrom(project.problems());
  }
  addFrom(sideProblems_);
  return all;
}

void Workspace::publishAll() {
  std::set<std::string> paths;
  const auto addKeys = [&](const auto& byPath) {
    for (const auto& each : byPath) {
      paths.insert(each.first);
    }
  };
  addKeys(published_);
  addKeys(documents_.buffers());
  for (const auto& [key, project] : projects_) {
    addKeys(project.problems());
  }
  for (const std::string& path : paths) {
    publish(path);
  }
}

void Workspace::publish(const std::string& path) {
  std::string problems;
  for (const Problem* problem : problemsIn(path)) {
    problems.append(problems.empty() ? "" : ",").append(problem->json);
  }
  const Published before = published_[path];
  const Document* open = documents_.find(path);
  Document document{before.document.uri.empty() ? documents_.uriOf(path) : before.document.uri, {}};
  if (open != nullptr) {
    document = *open;
  }
  const auto readsIt = [&](const auto& each) { return each.second.reads(path); };
  const bool isChecked =
      open != nullptr && (sideProblems_.contains(path) || std::ranges::any_of(projects_, readsIt));
  const bool isRespelt = document.uri != before.document.uri;
  if (isRespelt && !before.problems.empty()) {
    send_(makePublication({before.document.uri, {}}, ""));
  }
  // Each version of a file that is checked gets an answer, even if that is the same as before.
  const bool isNewVersion = isRespelt || document.version != before.document.version;
  if (problems != before.problems || (isNewVersion && (isChecked || !problems.empty()))) {
    send_(makePublication(document, problems));
  }
  if (isChecked || !problems.empty()) {
    published_[path] = {document, problems};
  } else {
    published_.erase(path);
  }
}

}  // namespace fxdb::lsp
