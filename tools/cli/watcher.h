#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace fxdb::cli {

/// Notices saves by polling, which works on every file system and however an editor saves.
class Watcher {
 public:
  /// Takes its first look. A folder is watched with all the folders in it.
  Watcher(std::vector<std::string> paths, std::vector<std::string> ignored);

  /// Returns once something has changed, and has then been still for a moment.
  void waitForChange();
  /// Also watches these files from now on.
  void add(const std::vector<std::string>& files);

 private:
  /// Inode, size and time of last change.
  using Stamp = std::tuple<std::uint64_t, std::int64_t, std::int64_t>;
  using Snapshot = std::map<std::string, Stamp>;

  Snapshot look() const;
  void record(const std::string& path, int depth, Snapshot& snapshot) const;

  std::vector<std::string> paths_;
  std::vector<std::string> ignored_;
  Snapshot seen_;
};

}  // namespace fxdb::cli
