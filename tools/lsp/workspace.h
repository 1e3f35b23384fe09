#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/lsp/open_project.h"

namespace fxdb::lsp {

/// Takes the body of a message for the client.
using Send = std::function<void(const std::string& body)>;

/// Those of the files that can be part of a project, each with its dot.
std::vector<std::string> projectExtensions();

/// Finds the projects of the open files, checks them, and publishes their problems.
class Workspace {
 public:
  Workspace(const Documents& documents, Send send)
      : documents_(documents), send_(std::move(send)) {}

  /// For a file that was opened, changed or closed.
  void noteEdit(const std::string& path);
  void noteChangeOnDisk(const std::string& path);
  /// Call it when a file or folder has been opened or closed.
  void findProjects();
  /// Also opens the workspace folders that have no project file and no open file.
  void openEveryFolder();
  void lookAtDisk();

  bool hasEdits() const { return !edited_.empty(); }
  bool isStale() const;
  /// Publishes the problems of the edited files as soon as it can.
  void checkEdits();
  /// Brings every project and all that is published up to date with the edits and the disk.
  void settle();

  /// Null for a file outside every project.
  OpenProject* projectOf(const std::string& path);
  const std::map<std::string, OpenProject>& projects() const { return projects_; }
  /// From all the projects that have the file, without repeats.
  std::vector<const Problem*> problemsIn(const std::string& path) const;

  void log(std::string_view message) const;

 private:
  struct Published {
    Document document;
    std::string problems;
  };

  void openProject(OpenProject::Origin origin, const std::string& path);
  bool isStillWanted(const std::string& path, const OpenProject& project) const;
  void analyse(OpenProject& project);
  void checkSideFile(const std::string& path);
  void publishAll();
  void publish(const std::string& path);

  const Documents& documents_;
  Send send_;
  /// By the path of the project file, or of the folder that stands in for one.
  std::map<std::string, OpenProject> projects_;
  /// Has a key for each open set-up and test file.
  Problems sideProblems_;
  std::set<std::string> edited_;
  std::map<std::string, Published> published_;
  bool hasClosedProject_ = false;
};

}  // namespace fxdb::lsp
