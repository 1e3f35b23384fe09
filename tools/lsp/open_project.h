#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fxdb/pack.h"
#include "pipeline/driver/project.h"
#include "pipeline/editor/analysis.h"
#include "tools/lsp/problems.h"
#include "tools/watch/watcher.h"

namespace fxdb::lsp {

/// A project, and what is known of it.
class OpenProject {
 public:
  /// It is implied if a workspace folder stands in for a project file.
  enum class Origin : std::uint8_t { ProjectFile, Implied };

  /// `path` is that of the project file or the folder.
  OpenProject(Origin origin, std::string path, const Documents& documents);

  bool isImplied() const { return origin_ == Origin::Implied; }
  /// Whether it is a workspace folder in which an analysis has found no content so far.
  bool isDormant() const { return isImplied() && watcher_ && usable_ == nullptr; }
  /// Whether the file is under a root, or is otherwise read.
  bool covers(const std::string& path) const;
  /// Whether a check reads the file, or would if it were saved.
  bool reads(const std::string& path) const;
  /// Takes an open file that is not read.
  bool isSetup(const std::string& path) const;

  bool isStale() const { return isStale_; }
  void markStale() { isStale_ = true; }
  /// Marks it stale if a file has changed on disk.
  void lookAtDisk();
  /// Gives the reason if the project cannot be checked and has no file to show that in.
  std::string analyse();
  /// Renews the problems of one file. False if that takes a whole analysis.
  bool checkEdited(const std::string& path);

  const Problems& problems() const { return problems_; }
  /// The last analysis. Null if that had no API.
  const pipeline::Analysis* current() const { return isUsableCurrent_ ? usable_.get() : nullptr; }
  /// The last one that had an API, if any.
  const pipeline::Analysis* usable() const { return usable_.get(); }
  /// Built when first asked for after an analysis, despite any errors.
  const std::optional<Pack>& pack();

 private:
  /// Gives the mistakes in the project file.
  std::vector<Diagnostic> readSettings();
  void watchRoots();
  void keep(pipeline::Analysis analysis);

  Origin origin_;
  std::string path_;
  const Documents& documents_;
  CompileOptions options_;
  /// Of the last analysis.
  std::set<std::string> inputs_;
  std::unique_ptr<pipeline::Analysis> usable_;
  bool isUsableCurrent_ = false;
  bool isStale_ = true;
  Problems problems_;
  std::optional<cli::Watcher> watcher_;
  std::optional<Pack> pack_;
  bool hasTriedPack_ = false;
};

}  // namespace fxdb::lsp
