#include "tools/cli/watcher.h"

#include <sys/stat.h>

#include <chrono>
#include <filesystem>
#include <thread>
#include <utility>

#include "pipeline/driver/roots.h"

namespace fxdb::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::milliseconds kInterval(100);
/// A root and the folder of a kind may be links. A deeper one could loop, and is followed only
/// once a build has been through it.
constexpr int kDeepestLink = 1;

std::int64_t nanosecondsOf(const timespec& time) {
  // Wraps for a date centuries away, which still differs from its neighbours.
  return static_cast<std::int64_t>((static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U) +
                                   static_cast<std::uint64_t>(time.tv_nsec));
}

}  // namespace

Watcher::Watcher(const std::vector<std::string>& paths, std::vector<std::string> ignored)
    : paths_(paths.begin(), paths.end()), ignored_(std::move(ignored)) {
  seen_ = look();
}

bool Watcher::add(const std::vector<std::string>& paths) {
  bool isAnyNew = false;
  for (const std::string& path : paths) {
    if (!seen_.contains(path) && paths_.insert(path).second) {
      record(path, 0, seen_);
      isAnyNew = true;
    }
  }
  return isAnyNew;
}

void Watcher::record(const std::string& path, int depth, Snapshot& snapshot) const {
  struct stat status{};
  // A broken link is there too, and a build reports it.
  if (::stat(path.c_str(), &status) != 0 && ::lstat(path.c_str(), &status) != 0) {
    return;
  }
  const Identity identity(status.st_dev, status.st_ino);
  if (ignoredFiles_.contains(identity)) {
    return;
  }
  if (!S_ISDIR(status.st_mode)) {
    snapshot.try_emplace(path, identity, status.st_size, nanosecondsOf(status.st_mtim),
                         nanosecondsOf(status.st_ctim));
    return;
  }
  std::error_code code;
  const bool isFollowed = depth <= kDeepestLink || !fs::is_symlink(path, code);
  // A folder's times also change with the files that are passed over. One that is not followed has
  // another key, so that `add` does not take it for watched.
  snapshot.try_emplace(isFollowed ? path : path + "/.", identity, status.st_mode, 0, 0);
  if (!isFollowed) {
    return;
  }
  for (fs::directory_iterator entry(path, code), end; !code && entry != end;
       entry.increment(code)) {
    if (!pipeline::isPassedOver(entry->path().filename().native())) {
      record(entry->path(), depth + 1, snapshot);
    }
  }
}

Watcher::Snapshot Watcher::look() {
  ignoredFiles_.clear();
  for (const std::string& path : ignored_) {
    if (struct stat status{}; ::stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode)) {
      ignoredFiles_.emplace(status.st_dev, status.st_ino);
    }
  }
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
