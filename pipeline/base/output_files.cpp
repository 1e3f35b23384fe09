#include "pipeline/base/output_files.h"

#include <poll.h>
#include <sys/stat.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <charconv>
#include <chrono>
#include <filesystem>
#include <vector>

#include "pipeline/base/descriptor.h"
#include "pipeline/base/utf8.h"

namespace fxdb::pipeline {
namespace {

namespace fs = std::filesystem;
using FileStatus = std::optional<struct stat>;

/// As many as Linux follows.
constexpr int kMaxOutputLinks = 40;
constexpr int kMaxTemporaryNames = 100;

FileStatus statusOf(const fs::path& path) {
  struct stat status{};
  return ::stat(path.c_str(), &status) == 0 ? FileStatus(status) : std::nullopt;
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
  Replacement(fs::path target, FileStatus old) : target_(std::move(target)), old_(old) {}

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
    const std::string self = concat("/proc/self/fd/", std::to_string(nameless.number()));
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

  /// Two containers can share a folder and a process id, so a name is ours only once `make`, which
  /// fails if it exists, has made it. It is hidden, so that a build passes over it.
  template <typename Make>
  bool claimName(Make make) {
    for (int attempt = 0; attempt < kMaxTemporaryNames; ++attempt) {
      const auto now = std::chrono::system_clock::now().time_since_epoch().count();
      const fs::path name =
          target_.parent_path() /
          concat(".fxdb-", std::to_string(::getpid()), "-", std::to_string(now + attempt), ".tmp");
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
  FileStatus old_;
  fs::path temporary_;
};

/// A terminal, a socket or /dev/null loses nothing by being used twice.
bool isSameFile(const FileStatus& left, const FileStatus& right) {
  return left && right && left->st_dev == right->st_dev && left->st_ino == right->st_ino &&
         (S_ISREG(left->st_mode) || S_ISFIFO(left->st_mode));
}

}  // namespace

bool isStream(const std::string& path) {
  const FileStatus status = statusOf(path);
  return (status && !S_ISREG(status->st_mode)) || namesDescriptor(followOutputLinks(path));
}

std::optional<Error> replaceFile(const std::string& path, std::string_view bytes) {
  const FileStatus old = statusOf(path);
  // A loop of links, or a link that the system refuses to follow.
  if (!old && errno != ENOENT) {
    return systemError("write", path);
  }
  const fs::path target = followOutputLinks(path);
  if (isStream(path) ? writeToStream(target, bytes) : Replacement(target, old).write(bytes)) {
    return std::nullopt;
  }
  return systemError("write", path);
}

std::optional<Error> checkOutputs(std::span<const std::string> outputs,
                                  std::span<const std::string> inputs) {
  struct Output {
    std::string name;
    fs::path place;
    FileStatus status;
  };
  std::vector<Output> earlier;
  for (const std::string& name : outputs) {
    if (name.empty()) {
      continue;
    }
    // Resolved, because `new/../api.json` names an input as soon as its folder is made.
    const fs::path end = followOutputLinks(name);
    const fs::path place = realFolderOf(end) / end.filename();
    const FileStatus status = statusOf(place);
    for (const std::string& input : status ? inputs : inputs.first(0)) {
      if (isSameFile(status, statusOf(input))) {
        return Error{concat(name, ": writing this would overwrite the input ", input)};
      }
    }
    for (const Output& other : earlier) {
      if (status ? isSameFile(status, other.status) : place == other.place) {
        return Error{concat(name, ": this is the same file as the output ", other.name)};
      }
    }
    earlier.push_back({name, place, status});
  }
  return std::nullopt;
}

std::optional<Error> writeFiles(const std::string& folder, std::span<const TextFile> files) {
  if (folder.empty()) {
    return Error{"the name of the folder to write into is empty"};
  }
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
