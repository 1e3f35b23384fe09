#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "pipeline/platform/file_system.h"

namespace fxdb::cli {

/// Notices saves by polling, which works on every file system and however an editor saves.
class Watcher {
 public:
  /// Takes its first look. A folder is watched with all the folders in it.
  Watcher(const std::vector<std::string>& paths, std::vector<std::string> ignored);

  /// Since the last look.
  bool hasChanged();
  /// Returns once something has changed, and has then been still for a moment.
  void waitForChange();
  /// Also watches these paths from now on, whether or not they exist. Returns whether any is new,
  /// in which case a change to it before now went unseen.
  bool add(const std::vector<std::string>& paths);

 private:
  /// With the size, and the times of the last write and of the last change of any sort.
  using Stamp = std::tuple<pipeline::FileIdentity, std::uint64_t, std::uint64_t, std::uint64_t>;
  using Snapshot = std::map<std::string, Stamp>;

  Snapshot look();
  void record(const std::string& path, int depth, Snapshot& snapshot) const;

  std::set<std::string> paths_;
  std::vector<std::string> ignored_;
  std::set<pipeline::FileIdentity> ignoredFiles_;
  Snapshot seen_;
};

}  // namespace fxdb::cli
