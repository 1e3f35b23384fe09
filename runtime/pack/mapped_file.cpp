#include "runtime/pack/mapped_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace fxdb::detail {
namespace {

Error lastSystemError() { return {std::generic_category().message(errno)}; }

Result<SharedBytes> mapDescriptor(int descriptor) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) {
    return lastSystemError();
  }
  if (!S_ISREG(status.st_mode)) {
    return Error{S_ISDIR(status.st_mode) ? "it is a folder, not a file" : "not a regular file"};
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

Result<SharedBytes> mapFile(const std::string& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    return lastSystemError();
  }
  Result<SharedBytes> mapping = mapDescriptor(descriptor);
  ::close(descriptor);
  return mapping;
}

}  // namespace fxdb::detail
