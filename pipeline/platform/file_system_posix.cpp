#include "pipeline/platform/descriptor.h"
#include "pipeline/platform/file_system.h"

#ifdef FXDB_SYSTEM_POSIX

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;

FileKind kindOfMode(mode_t mode) {
  switch (mode & S_IFMT) {
    case S_IFREG:
      return FileKind::Regular;
    case S_IFDIR:
      return FileKind::Folder;
    case S_IFLNK:
      return FileKind::Link;
    case S_IFIFO:
      return FileKind::Pipe;
    default:
      return FileKind::Device;
  }
}

/// Wraps for a date centuries away, which still differs from its neighbours.
std::uint64_t nanosecondsOf(const timespec& time) {
  return (static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000U) +
         static_cast<std::uint64_t>(time.tv_nsec);
}

FileStatus askStatus(const Path& path, int flags) {
  struct stat status{};
  if (::fstatat(AT_FDCWD, path.text().c_str(), &status, flags) != 0) {
    return {.error = lastError()};
  }
  return {.kind = kindOfMode(status.st_mode),
          .identity = {status.st_dev, status.st_ino},
          .size = static_cast<std::uint64_t>(status.st_size),
          .permissions = status.st_mode,
          .lastWrite = nanosecondsOf(status.st_mtim),
          .lastChange = nanosecondsOf(status.st_ctim)};
}

}  // namespace

FileStatus statusOf(const Path& path) { return askStatus(path, 0); }
FileStatus linkStatusOf(const Path& path) { return askStatus(path, AT_SYMLINK_NOFOLLOW); }

std::error_code readFolder(const Path& folder, std::vector<std::string>& names) {
  std::error_code code;
  for (fs::directory_iterator entry(folder.text(), code), end; !code && entry != end;
       entry.increment(code)) {
    names.push_back(entry->path().filename());
  }
  return code;
}

std::error_code readBytes(const Path& path, std::size_t limit, std::string& bytes) {
  const Descriptor file(path, O_RDONLY);
  struct stat status{};
  if (!file.isOpen() || ::fstat(file.number(), &status) != 0) {
    return lastError();
  }
  bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), limit));
  std::array<char, 65536> chunk;
  while (bytes.size() <= limit) {
    const ssize_t count = ::read(file.number(), chunk.data(), chunk.size());
    if (count == 0) {
      break;
    }
    if (count < 0 && errno != EINTR) {
      return lastError();
    }
    bytes.append(chunk.data(), count < 0 ? 0 : static_cast<std::size_t>(count));
  }
  return {};
}

Path absolutePath(const Path& path) {
  std::error_code ignored;
  return fs::absolute(path.text(), ignored).native();
}

Path realPath(const Path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(path.text(), ignored).native();
}

Path withStoredName(const Path& path) { return path; }

std::error_code createFolders(const Path& folder) {
  std::error_code code;
  fs::create_directories(folder.text(), code);
  return code;
}

std::error_code createLink(const Path& target, const Path& link) {
  std::error_code code;
  fs::create_symlink(target.text(), link.text(), code);
  return code;
}

void removeFile(const Path& path) { ::unlink(path.text().c_str()); }

}  // namespace fxdb::pipeline

#endif
