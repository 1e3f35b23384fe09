#include "pipeline/base/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "pipeline/base/common.h"
#include "pipeline/base/descriptor.h"
#include "pipeline/base/limits.h"

namespace fxdb::pipeline {

Result<std::string> readFile(const std::string& path) {
  const Descriptor file(path, O_RDONLY);
  struct stat status{};
  if (!file.isOpen() || ::fstat(file.number(), &status) != 0) {
    return systemError("read", path);
  }
  std::string bytes;
  bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), kMaxFileBytes));
  std::array<char, 65536> chunk;
  while (bytes.size() <= kMaxFileBytes) {
    const ssize_t count = ::read(file.number(), chunk.data(), chunk.size());
    if (count == 0) {
      return bytes;
    }
    if (count < 0 && errno != EINTR) {
      return systemError("read", path);
    }
    bytes.append(chunk.data(), count < 0 ? 0 : static_cast<std::size_t>(count));
  }
  return Error{concat(path, ": the file is larger than the limit of ",
                      std::to_string(kMaxFileBytes >> 20U), " MiB; split it")};
}

}  // namespace fxdb::pipeline
