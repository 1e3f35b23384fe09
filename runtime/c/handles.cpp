#include "runtime/c/handles.h"

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <unordered_map>

#include "runtime/c/arguments.h"
#include "runtime/format/names.h"

namespace fxdb::c {
namespace {

/// Handles are aligned and beyond the first pages, since some runtimes check that of a pointer.
constexpr std::uintptr_t kHandleStep = 8;
constexpr std::uintptr_t kFirstHandle = 0x10000;
constexpr std::string_view kNotAHandle = "has been freed, or is not a handle";

struct Registration {
  std::shared_ptr<void> body;
  std::string_view sort;
};

/// There are many, each in its own cache lines, so that threads seldom meet.
struct alignas(64) Shard {
  std::mutex mutex;
  std::unordered_map<std::uintptr_t, Registration> handles;
};

using Shards = std::array<Shard, 61>;

Shards& allShards() {
  // It is never destroyed: a garbage collector may free handles while the process exits.
  static auto* const shards = new Shards;
  return *shards;
}

Shard& shardOf(std::uintptr_t number) { return allShards()[number % allShards().size()]; }

std::uintptr_t numberOf(const void* handle) { return reinterpret_cast<std::uintptr_t>(handle); }

Registration lookUpHandle(const void* handle) {
  Shard& shard = shardOf(numberOf(handle));
  const std::lock_guard lock(shard.mutex);
  const auto found = shard.handles.find(numberOf(handle));
  return found == shard.handles.end() ? Registration{} : found->second;
}

}  // namespace

void* addHandle(std::shared_ptr<void> body, std::string_view sort) {
  static std::atomic<std::uintptr_t> next = kFirstHandle;
  // With 32 bits the numbers can come round again, to some that are still in use.
  while (true) {
    const std::uintptr_t number = next.fetch_add(kHandleStep);
    Shard& shard = shardOf(number);
    const std::lock_guard lock(shard.mutex);
    if (number >= kFirstHandle && !shard.handles.contains(number)) {
      shard.handles.emplace(number, Registration{std::move(body), sort});
      return reinterpret_cast<void*>(number);
    }
  }
}

std::shared_ptr<void> findHandle(const void* handle, std::string_view sort, const char* name) {
  Registration found = lookUpHandle(notNull(handle, name));
  if (!found.body) {
    failFor(FXDB_BAD_HANDLE, name, kNotAHandle);
  }
  if (found.sort != sort) {
    failFor(FXDB_BAD_HANDLE, name, detail::concat("is an ", found.sort, ", not an ", sort));
  }
  return std::move(found.body);
}

bool isLiveHandle(const void* handle) { return lookUpHandle(handle).body != nullptr; }

bool removeHandle(const void* handle) {
  Shard& shard = shardOf(numberOf(handle));
  std::unique_lock lock(shard.mutex);
  const auto removed = shard.handles.extract(numberOf(handle));
  // Others need not wait while the body is destroyed.
  lock.unlock();
  return !removed.empty();
}

}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_free(const void* handle) {
  return guard([&] {
    if (handle != nullptr && !removeHandle(handle)) {
      failFor(FXDB_BAD_HANDLE, "handle", kNotAHandle);
    }
  });
}

size_t fxdb_handle_count() {
  std::size_t count = 0;
  guard([&] {
    for (Shard& shard : allShards()) {
      const std::lock_guard lock(shard.mutex);
      count += shard.handles.size();
    }
  });
  return count;
}
