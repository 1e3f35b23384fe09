#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "pipeline/platform/path.h"

// /dev/stdin, /dev/stdout, /dev/stderr and /dev/null have their usual meanings on Windows too.
namespace fxdb::pipeline {

enum class FileKind : std::uint8_t { Unknown, Regular, Folder, Link, Pipe, Device };

/// The volume, and the file's number on it.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

struct FileStatus {
  FileKind kind = FileKind::Unknown;
  /// Why the kind is unknown, as when there is no such file.
  std::error_code error = {};
  FileIdentity identity = {};
  std::uint64_t size = 0;
  // These are only for comparing with an earlier status.
  std::uint64_t permissions = 0;
  std::uint64_t lastWrite = 0;
  std::uint64_t lastChange = 0;

  bool exists() const { return kind != FileKind::Unknown; }
  bool isRegular() const { return kind == FileKind::Regular; }
  bool isFolder() const { return kind == FileKind::Folder; }
  bool isLink() const { return kind == FileKind::Link; }
  bool isSpecial() const { return kind == FileKind::Pipe || kind == FileKind::Device; }
};

/// Follows links.
FileStatus statusOf(const Path& path);
/// Of a link itself. A junction on Windows is a link.
FileStatus linkStatusOf(const Path& path);

/// Appends them in any order, without `.` and `..`.
std::error_code readFolder(const Path& folder, std::vector<std::string>& names);
/// Appends the whole file, or stops once `bytes` is longer than the limit.
std::error_code readBytes(const Path& path, std::size_t limit, std::string& bytes);

Path absolutePath(const Path& path);
/// With links resolved in as much of it as exists. Empty if that fails.
Path realPath(const Path& path);
/// With its last part as the folder spells it, on a system that finds a name in any case.
Path withStoredName(const Path& path);

/// Also those above it.
std::error_code createFolders(const Path& folder);
/// Not on Windows, where it takes a privilege.
std::error_code createLink(const Path& target, const Path& link);
void removeFile(const Path& path);

/// Whether it is a device, a pipe, or an open descriptor such as /dev/stdout.
bool isStream(const Path& path);
/// Where writing to a path would leave the bytes, as an absolute path without links.
Path placeOfOutput(const Path& path);
/// Follows links, writes a temporary file beside their end, syncs it, and renames it. A stream is
/// written to instead.
std::error_code replaceBytes(const Path& path, std::string_view bytes);

}  // namespace fxdb::pipeline
