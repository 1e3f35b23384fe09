#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <thread>

#include "pipeline/driver/roots.h"

namespace fxdb::pipeline {

/// One file of a root: read, decoded and, if it is JSON, parsed.
struct LoadedFile {
  std::optional<Error> error;
  /// Holds the file, unless there is an error.
  SourceFiles holder;
  /// Null if it could not be decoded, or parsed.
  const SourceFile* text = nullptr;
  std::unique_ptr<JsonDocument> document;
  Report findings;
};

std::unique_ptr<LoadedFile> loadContentFile(const ContentFile& file);

/// Loads files on another thread, a few ahead of the one that takes them. Nothing but the time
/// depends on that thread, and where none can be started each file is loaded as it is taken.
class ReadAhead {
 public:
  explicit ReadAhead(std::span<const ContentFile> files);
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;
  ~ReadAhead();

  /// The next file, in the order given.
  std::unique_ptr<LoadedFile> take();

 private:
  using Loading = std::packaged_task<std::unique_ptr<LoadedFile>()>;

  void loadAll();

  std::span<const ContentFile> files_;
  std::mutex mutex_;
  std::condition_variable hasRoom_;
  /// Of the files that the other thread has begun, and that have not been taken.
  std::deque<std::future<std::unique_ptr<LoadedFile>>> begun_;
  std::size_t next_ = 0;
  std::size_t bytesAhead_ = 0;
  std::jthread loader_;
};

}  // namespace fxdb::pipeline
