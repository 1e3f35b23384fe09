#include "runtime/pack/mapped_file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <vector>

namespace fxdb::detail {
namespace {

Error lastSystemError() {
  const int cause = errno;
  const bool isMissing = cause == ENOENT || cause == ENOTDIR;
  return {std::generic_category().message(cause),
          isMissing ? ErrorCode::NotFound : ErrorCode::Unreadable};
}

/// The writer of a named pipe may start just after its reader. One that has begun may take any
/// time.
constexpr int kMillisecondsForAWriter = 3000;

Result<SharedBytes> readPipe(int descriptor, WantsMore wantsMore) {
  constexpr std::size_t kChunk = 65536;
  auto bytes = std::make_shared<std::vector<std::uint8_t>>();
  while (wantsMore(*bytes)) {
    pollfd waiting{descriptor, POLLIN, 0};
    const int ready = ::poll(&waiting, 1, kMillisecondsForAWriter);
    if (ready < 0 && errno == EINTR) {
      continue;
    }
    const std::size_t size = bytes->size();
    bytes->resize(size + kChunk);
    const ssize_t count = ::read(descriptor, bytes->data() + size, kChunk);
    if (count < 0 && errno != EAGAIN && errno != EINTR) {
      return lastSystemError();
    }
    bytes->resize(size + (count < 0 ? 0 : static_cast<std::size_t>(count)));
    if (count == 0 && ready == 0 && size == 0) {
      return Error{"nothing writes to this pipe", ErrorCode::Unreadable};
    }
    if (count == 0) {
      break;
    }
  }
  return SharedBytes{*bytes, bytes};
}

Result<SharedBytes> mapDescriptor(int descriptor, WantsMore wantsMore) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) {
    return lastSystemError();
  }
  if (S_ISFIFO(status.st_mode)) {
    return readPipe(descriptor, wantsMore);
  }
  if (!S_ISREG(status.st_mode)) {
    return Error{S_ISDIR(status.st_mode) ? "it is a folder, not a file" : "not a regular file",
                 ErrorCode::Unreadable};
  }
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size == 0) {
    return SharedBytes{};
  }
  void* start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) {
    return lastSystemError();
  }
  std::shared_ptr<void> owner(start, [size](void* mapping) { ::munmap(mapping, size); });
  return SharedBytes{{static_cast<const std::uint8_t*>(start), size}, std::move(owner)};
}

}  // namespace

Result<SharedBytes> mapFile(const std::string& path, WantsMore wantsMore) {
  // Without O_NONBLOCK, opening a named pipe could wait for a writer for ever.
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    return lastSystemError();
  }
  Result<SharedBytes> mapping = mapDescriptor(descriptor, wantsMore);
  ::close(descriptor);
  return mapping;
}

}  // namespace fxdb::detail
