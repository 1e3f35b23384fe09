#include "runtime/platform/reading.h"
#include "runtime/platform/system.h"

#ifdef FXDB_SYSTEM_POSIX

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace fxdb::detail {
namespace {

Error lastSystemError() { return unreadable({errno, std::generic_category()}); }

/// The writer of a named pipe may start just after its reader. One that has begun may take any
/// time.
constexpr int kMillisecondsForAWriter = 3000;

Result<SharedBytes> readPipe(int descriptor, WantsMore wantsMore) {
  bool hasBegun = false;
  const auto read = [&](std::uint8_t* buffer, std::size_t capacity) -> Result<std::size_t> {
    for (;;) {
      pollfd waiting{descriptor, POLLIN, 0};
      const int ready = ::poll(&waiting, 1, kMillisecondsForAWriter);
      if (ready < 0 && errno == EINTR) {
        continue;
      }
      const ssize_t count = ::read(descriptor, buffer, capacity);
      if (count == 0 && ready == 0 && !hasBegun) {
        return Error{"nothing writes to this pipe", ErrorCode::Unreadable};
      }
      if (count >= 0) {
        hasBegun = true;
        return static_cast<std::size_t>(count);
      }
      if (errno != EAGAIN && errno != EINTR) {
        return lastSystemError();
      }
    }
  };
  return readToEnd(0, wantsMore, read);
}

Result<SharedBytes> mapDescriptor(int descriptor, WantsMore wantsMore) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) {
    return lastSystemError();
  }
  if (S_ISFIFO(status.st_mode)) {
    return readPipe(descriptor, wantsMore);
  }
  if (S_ISDIR(status.st_mode)) {
    return unreadable(std::make_error_code(std::errc::is_a_directory));
  }
  if (!S_ISREG(status.st_mode)) {
    return Error{"not a regular file", ErrorCode::Unreadable};
  }
  if (!std::in_range<std::size_t>(status.st_size)) {
    return unreadable(std::make_error_code(std::errc::file_too_large));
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

#endif
