#include "tools/cli/watcher.h"

#include <sys/stat.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <thread>
#include <utility>

#include "pipeline/driver/roots.h"

namespace fxdb::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::milliseconds kInterval(100);
/// A root and the folder of a kind may be links. Deeper ones are not followed, and could loop.
constexpr int kDeepestLink = 1;

}  // namespace

Watcher::Watcher(std::vector<std::string> paths, std::vector<std::string> ignored)
    : paths_(std::move(paths)), ignored_(std::move(ignored)), seen_(look()) {}

void Watcher::add(const std::vector<std::string>& files) {
  std::error_code ignored;
  for (const std::string& file : files) {
    if (!seen_.contains(file) && !fs::is_directory(file, ignored) &&
        std::ranges::count(paths_, file) == 0) {
      paths_.push_back(file);
      record(file, 0, seen_);
    }
  }
}

void Watcher::record(const std::string& path, int depth, Snapshot& snapshot) const {
  std::error_code code;
  struct stat status{};
  const auto isThis = [&](const std::string& other) { return fs::equivalent(path, other, code); };
  if (::stat(path.c_str(), &status) != 0 || std::ranges::any_of(ignored_, isThis)) {
    return;
  }
  if (!S_ISDIR(status.st_mode)) {
    snapshot[path] = {status.st_ino, status.st_size,
                      fs::last_write_time(path, code).time_since_epoch().count()};
    return;
  }
  snapshot[path] = {};
  if (depth > kDeepestLink && fs::is_symlink(path, code)) {
    return;
  }
  for (fs::directory_iterator entry(path, code), end; !code && entry != end;
       entry.increment(code)) {
    if (!pipeline::isPassedOver(entry->path().filename().native())) {
      record(entry->path(), depth + 1, snapshot);
    }
  }
}

Watcher::Snapshot Watcher::look() const {
  Snapshot snapshot;
  for (const std::string& path : paths_) {
    record(path, 0, snapshot);
  }
  return snapshot;
}

void Watcher::waitForChange() {
  for (bool hasChanged = false;;) {
    std::this_thread::sleep_for(kInterval);
    const Snapshot previous = std::exchange(seen_, look());
    if (previous == seen_ && hasChanged) {
      return;
    }
    hasChanged = hasChanged || previous != seen_;
  }
}

}  // namespace fxdb::cli
