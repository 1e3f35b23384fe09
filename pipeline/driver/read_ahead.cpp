#include "pipeline/driver/read_ahead.h"

#include "pipeline/base/background.h"
#include "pipeline/base/files.h"
#include "pipeline/json/comments.h"
#include "pipeline/json/encoding.h"

namespace fxdb::pipeline {
namespace {

constexpr std::size_t kMostBytesAhead = 4 << 20U;

}  // namespace

std::unique_ptr<LoadedFile> loadContentFile(const ContentFile& file) {
  auto loaded = std::make_unique<LoadedFile>();
  Result<std::string> bytes = file.text == nullptr ? readFile(file.path) : *file.text;
  if (!bytes) {
    loaded->error = {bytes.error()};
    return loaded;
  }
  loaded->text =
      addDecoded(loaded->holder, file.path, file.name, std::move(*bytes), loaded->findings);
  if (loaded->text != nullptr && file.holds != ContentFile::Holds::OtherLanguage) {
    loaded->document = JsonDocument::parse(*loaded->text, loaded->findings);
  }
  if (loaded->text != nullptr) {
    loaded->text->indexLines();
    checkLineComments(*loaded->text, loaded->findings);
  }
  return loaded;
}

ReadAhead::ReadAhead(std::span<const ContentFile> files)
    : files_(files), loader_(startBeside([this] { loadAll(); })) {}

ReadAhead::~ReadAhead() {
  {
    const std::scoped_lock lock(mutex_);
    next_ = files_.size();
  }
  hasRoom_.notify_one();
}

void ReadAhead::loadAll() {
  std::unique_lock lock(mutex_);
  while (true) {
    hasRoom_.wait(lock, [this] { return next_ == files_.size() || bytesAhead_ < kMostBytesAhead; });
    if (next_ == files_.size()) {
      return;
    }
    const ContentFile& file = files_[next_++];
    Loading loading([&] {
      std::unique_ptr<LoadedFile> loaded = loadContentFile(file);
      const std::scoped_lock counting(mutex_);
      bytesAhead_ += loaded->text == nullptr ? 0 : loaded->text->text().size();
      return loaded;
    });
    begun_.push_back(loading.get_future());
    lock.unlock();
    loading();
    lock.lock();
  }
}

std::unique_ptr<LoadedFile> ReadAhead::take() {
  std::unique_lock lock(mutex_);
  if (begun_.empty()) {
    const ContentFile& file = files_[next_++];
    lock.unlock();
    return loadContentFile(file);
  }
  std::future<std::unique_ptr<LoadedFile>> first = std::move(begun_.front());
  begun_.pop_front();
  lock.unlock();
  std::unique_ptr<LoadedFile> loaded = first.get();
  lock.lock();
  bytesAhead_ -= loaded->text == nullptr ? 0 : loaded->text->text().size();
  hasRoom_.notify_one();
  return loaded;
}

}  // namespace fxdb::pipeline
