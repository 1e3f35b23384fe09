#include "pipeline/base/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "pipeline/base/common.h"
#include "pipeline/base/limits.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  Descriptor(const std::string& path, int flags)
      : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (isOpen()) {
      const int cause = errno;
      ::close(number_);
      errno = cause;
    }
  }

  bool isOpen() const { return number_ >= 0; }
  int number() const { return number_; }

 private:
  int number_;
};

Error systemError(std::string_view action, const std::string& path) {
  return {concat(path, ": cannot ", action, ": ", std::generic_category().message(errno))};
}

bool writeAll(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return true;
}

/// Hidden, so that a build passes over it, and unlike any other process's or thread's.
fs::path temporaryPathFor(const fs::path& path) {
  static std::atomic<unsigned> next = 0;
  return path.parent_path() /
         concat(".fxdb-", std::to_string(::getpid()), "-", std::to_string(next++), ".tmp");
}

bool writeAndSync(const Descriptor& file, std::string_view bytes) {
  return file.isOpen() && writeAll(file, bytes) && ::fsync(file.number()) == 0;
}

/// Where it can, the file gets its name only once it is whole, so a killed build leaves nothing.
bool writeNewFile(const fs::path& path, std::string_view bytes) {
#ifdef O_TMPFILE
  const Descriptor nameless(path.parent_path() / ".", O_WRONLY | O_TMPFILE);
  if (nameless.isOpen() && !writeAndSync(nameless, bytes)) {
    return false;
  }
  const std::string self = concat("/proc/self/fd/", std::to_string(nameless.number()));
  if (nameless.isOpen() &&
      ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0) {
    return true;
  }
#endif
  return writeAndSync(Descriptor(path, O_WRONLY | O_CREAT | O_EXCL), bytes);
}

/// Renaming over a device such as /dev/null would replace the device.
std::optional<Error> writeInPlace(const std::string& path, std::string_view bytes) {
  const Descriptor file(path, O_WRONLY);
  if (!file.isOpen() || !writeAll(file, bytes)) {
    return systemError("write", path);
  }
  return std::nullopt;
}

}  // namespace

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

std::optional<Error> replaceFile(const std::string& path, std::string_view bytes) {
  std::error_code code;
  const fs::file_status status = fs::status(path, code);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    return writeInPlace(path, bytes);
  }
  const fs::path resolved = fs::canonical(path, code);
  const fs::path target = code ? fs::path(path) : resolved;
  const fs::path temporary = temporaryPathFor(target);
  ::unlink(temporary.c_str());
  if (!writeNewFile(temporary, bytes) || ::rename(temporary.c_str(), target.c_str()) != 0) {
    Error error = systemError("write", path);
    ::unlink(temporary.c_str());
    return error;
  }
  return std::nullopt;
}

std::optional<Error> writeFiles(const std::string& folder, std::span<const TextFile> files) {
  for (const TextFile& file : files) {
    // A name may come from a pack, which may come from anywhere.
    const std::string name = "/" + file.name;
    if (name.find("/.") != std::string::npos || name.starts_with("//") ||
        name.find('\0') != std::string::npos) {
      return Error{concat(folder, ": refusing to write a file named ", quote(file.name))};
    }
  }
  for (const TextFile& file : files) {
    const fs::path path = fs::path(folder) / file.name;
    std::error_code code;
    if (fs::create_directories(path.parent_path(), code); code) {
      return Error{concat(path.parent_path().native(), ": cannot create: ", code.message())};
    }
    if (std::optional<Error> error = replaceFile(path, file.text)) {
      return error;
    }
  }
  return std::nullopt;
}

}  // namespace fxdb::pipeline
