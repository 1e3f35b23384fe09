#include "tools/watch/watcher.h"

#include <chrono>
#include <thread>
#include <utility>

#include "pipeline/driver/roots.h"

namespace fxdb::cli {
namespace {

constexpr std::chrono::milliseconds kInterval(100);
/// A root and the folder of a kind may be links. A deeper one could loop, and is followed only
/// once a build has been through it.
constexpr int kDeepestLink = 1;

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
  pipeline::FileStatus status = pipeline::statusOf(path);
  // A broken link is there too, and a build reports it.
  if (!status.exists()) {
    status = pipeline::linkStatusOf(path);
  }
  if (!status.exists() || ignoredFiles_.contains(status.identity)) {
    return;
  }
  if (!status.isFolder()) {
    snapshot.try_emplace(path, status.identity, status.size, status.lastWrite, status.lastChange);
    return;
  }
  const bool isFollowed = depth <= kDeepestLink || !pipeline::linkStatusOf(path).isLink();
  // A folder's times also change with the files that are passed over. One that is not followed has
  // another key, so that `add` does not take it for watched.
  snapshot.try_emplace(isFollowed ? path : path + "/.", status.identity, status.permissions, 0, 0);
  if (!isFollowed) {
    return;
  }
  std::vector<std::string> names;
  pipeline::readFolder(path, names);
  for (const std::string& name : names) {
    if (!pipeline::isPassedOver(name)) {
      record(pipeline::Path(path) / name, depth + 1, snapshot);
    }
  }
}

Watcher::Snapshot Watcher::look() {
  ignoredFiles_.clear();
  for (const std::string& path : ignored_) {
    if (const pipeline::FileStatus status = pipeline::statusOf(path);
        status.exists() && !status.isFolder()) {
      ignoredFiles_.insert(status.identity);
    }
  }
  Snapshot snapshot;
  for (const std::string& path : paths_) {
    record(path, 0, snapshot);
  }
  return snapshot;
}

bool Watcher::hasChanged() {
  const Snapshot previous = std::exchange(seen_, look());
  return previous != seen_;
}

void Watcher::waitForChange() {
  for (bool wasChanging = false;;) {
    std::this_thread::sleep_for(kInterval);
    const bool isChanging = hasChanged();
    if (wasChanging && !isChanging) {
      return;
    }
    wasChanging = isChanging;
  }
}

}  // namespace fxdb::cli
