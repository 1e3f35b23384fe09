#include "pipeline/platform/descriptor.h"
#include "pipeline/platform/file_system.h"

#ifdef FXDB_SYSTEM_POSIX

#include <poll.h>
#include <sys/stat.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <charconv>
#include <cstdio>
#include <filesystem>
#include <optional>

#include "pipeline/platform/temporary_name.h"

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;
using MaybeStat = std::optional<struct stat>;

/// As many as Linux follows.
constexpr int kMaxOutputLinks = 40;

MaybeStat statOf(const fs::path& path) {
  struct stat status{};
  return ::stat(path.c_str(), &status) == 0 ? MaybeStat(status) : std::nullopt;
}

fs::path realFolderOf(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored);
}

/// Such a path looks like a link, but the file that it names may be gone, or be a shell's log.
bool namesDescriptor(const fs::path& path) {
  const fs::path folder = realFolderOf(path);
  return folder == "/dev/fd" ||
         (folder.native().starts_with("/proc/") && folder.filename() == "fd");
}

/// The end of a chain of links, which need not exist.
fs::path followOutputLinks(fs::path path) {
  for (int count = 0; count < kMaxOutputLinks && !namesDescriptor(path); ++count) {
    std::error_code notLink;
    const fs::path next = fs::read_symlink(path, notLink);
    if (notLink) {
      break;
    }
    path = path.parent_path() / next;
  }
  return path;
}

bool writeAll(int file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      // An inherited pipe may be non-blocking.
      pollfd writable{file, POLLOUT, 0};
      ::poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool writeToStream(const fs::path& path, std::string_view bytes) {
  const std::string name = path.filename();
  int number = -1;
  std::from_chars(name.data(), name.data() + name.size(), number);
  const fs::path folder = realFolderOf(path);
  // Opened anew, a redirected file would be written at another offset than the shell's.
  if (folder == realFolderOf("/dev/fd/0") || folder == realFolderOf("/proc/thread-self/fd/0")) {
    return writeAll(number, bytes);
  }
  const Descriptor file(path, O_WRONLY | O_APPEND);
  return file.isOpen() && writeAll(file.number(), bytes);
}

/// Makes the file that is renamed over a target.
class Replacement {
 public:
  Replacement(fs::path target, MaybeStat old) : target_(std::move(target)), old_(old) {}

  bool write(std::string_view bytes) {
    if (create(bytes) && ::rename(temporary_.c_str(), target_.c_str()) == 0) {
      return true;
    }
    const int cause = errno;
    ::unlink(temporary_.c_str());
    errno = cause;
    return false;
  }

 private:
  bool create(std::string_view bytes) {
    const mode_t mode = old_ ? 0600 : 0666;
#ifdef O_TMPFILE
    // This file gets its name only once it is whole, so a killed build leaves nothing.
    const Descriptor nameless(target_.parent_path() / ".", O_WRONLY | O_TMPFILE, mode);
    if (nameless.isOpen() && !fill(nameless, bytes)) {
      return false;
    }
    const std::string self = "/proc/self/fd/" + std::to_string(nameless.number());
    const auto link = [&](const fs::path& name) {
      return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    };
    if (nameless.isOpen() && claimName(link)) {
      return true;
    }
#endif
    std::optional<Descriptor> file;
    const auto open = [&](const fs::path& name) {
      return file.emplace(name, O_WRONLY | O_CREAT | O_EXCL, mode).isOpen();
    };
    return claimName(open) && fill(*file, bytes);
  }

  /// A name is ours only once `make`, which fails if it exists, has made it.
  template <typename Make>
  bool claimName(Make make) {
    for (int attempt = 0; attempt < kMaxTemporaryNames; ++attempt) {
      const fs::path name = target_.parent_path() / temporaryName(::getpid(), attempt);
      if (make(name)) {
        temporary_ = name;
        return true;
      }
      if (errno != EEXIST) {
        break;
      }
    }
    return false;
  }

  bool fill(const Descriptor& file, std::string_view bytes) const {
    if (!writeAll(file.number(), bytes)) {
      return false;
    }
    if (old_) {
      copyPermissions(*old_, file.number());
    }
    return ::fsync(file.number()) == 0;
  }

  /// As far as this user and this file system allow.
  void copyPermissions(const struct stat& old, int file) const {
    const bool keepsGroup = ::fchown(file, old.st_uid, old.st_gid) == 0 ||
                            ::fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
#ifdef __linux__
    const char* const accessList = "system.posix_acl_access";
    std::string list(std::size_t{1} << 16U, '\0');
    const ssize_t size = ::getxattr(target_.c_str(), accessList, list.data(), list.size());
    if (size > 0) {
      ::fsetxattr(file, accessList, list.data(), static_cast<std::size_t>(size), 0);
    } else {
      ::fremovexattr(file, accessList);
    }
#endif
    // Another group gets no more than everyone had.
    const mode_t kept = keepsGroup ? 07777U : 0707U | ((old.st_mode & 07U) << 3U);
    ::fchmod(file, old.st_mode & kept);
  }

  fs::path target_;
  MaybeStat old_;
  fs::path temporary_;
};

}  // namespace

bool isStream(const Path& path) {
  const MaybeStat status = statOf(path.text());
  return (status && !S_ISREG(status->st_mode)) || namesDescriptor(followOutputLinks(path.text()));
}

Path placeOfOutput(const Path& path) {
  const fs::path end = followOutputLinks(path.text());
  return (realFolderOf(end) / end.filename()).native();
}

std::error_code replaceBytes(const Path& path, std::string_view bytes) {
  const MaybeStat old = statOf(path.text());
  // A loop of links, or a link that the system refuses to follow.
  if (!old && errno != ENOENT) {
    return lastError();
  }
  const fs::path target = followOutputLinks(path.text());
  if (isStream(path) ? writeToStream(target, bytes) : Replacement(target, old).write(bytes)) {
    return {};
  }
  return lastError();
}

}  // namespace fxdb::pipeline

#endif
