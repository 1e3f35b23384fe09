#include "pipeline/platform/file_system.h"
#include "runtime/platform/win32.h"

#ifdef FXDB_SYSTEM_WINDOWS

#include <algorithm>
#include <array>
#include <functional>

#include "runtime/format/names.h"

namespace fxdb::pipeline {
namespace {

namespace win32 = detail::win32;

/// Calls a function that gives the size that it needs, and then again with that much room.
template <typename Ask>
Path askForPath(Ask ask) {
  std::wstring wide(ask(0, nullptr), L'\0');
  const DWORD length = ask(static_cast<DWORD>(wide.size()), wide.data());
  wide.resize(length < wide.size() ? length : 0);
  if (wide.starts_with(LR"(\\?\UNC\)")) {
    return "//" + win32::toUtf8(wide.substr(8));
  }
  return win32::toUtf8(wide.substr(wide.starts_with(LR"(\\?\)") ? 4 : 0));
}

/// Asking a named pipe for its status would use up its connection.
bool namesDevice(const Path& path) {
  const std::string whole = absolutePath(path);
  return whole.starts_with("//./") && whole.find(':') == std::string::npos;
}

/// A folder that a cloud drive keeps is a reparse point too, but stands for no other.
bool isLink(const win32::File& file) {
  FILE_ATTRIBUTE_TAG_INFO tag{};
  ::GetFileInformationByHandleEx(file.handle(), FileAttributeTagInfo, &tag, sizeof tag);
  return (tag.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         (tag.ReparseTag == 0 || IsReparseTagNameSurrogate(tag.ReparseTag));
}

FileStatus askStatus(const Path& path, bool followsLinks) {
  if (namesDevice(path)) {
    return {.kind = FileKind::Device};
  }
  const win32::File file(path.text(), FILE_READ_ATTRIBUTES, OPEN_EXISTING,
                         followsLinks ? 0 : FILE_FLAG_OPEN_REPARSE_POINT);
  if (file.isOpen() && ::GetFileType(file.handle()) != FILE_TYPE_DISK) {
    return {.kind = FileKind::Device};
  }
  BY_HANDLE_FILE_INFORMATION about{};
  FILE_BASIC_INFO times{};
  if (!file.isOpen() || ::GetFileInformationByHandle(file.handle(), &about) == 0 ||
      ::GetFileInformationByHandleEx(file.handle(), FileBasicInfo, &times, sizeof times) == 0) {
    return {.error = win32::lastError()};
  }
  const bool isFolder = (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  const FileKind kind = isFolder ? FileKind::Folder : FileKind::Regular;
  std::uint64_t number = (std::uint64_t{about.nFileIndexHigh} << 32U) | about.nFileIndexLow;
  // Some network drives do not number their files.
  if (number == 0 || number == ~std::uint64_t{0}) {
    number = std::hash<std::string>()(detail::toLower(absolutePath(path).text()));
  }
  return {.kind = !followsLinks && isLink(file) ? FileKind::Link : kind,
          .identity = {about.dwVolumeSerialNumber, number},
          .size = file.size(),
          .permissions = about.dwFileAttributes & FILE_ATTRIBUTE_READONLY,
          .lastWrite = static_cast<std::uint64_t>(times.LastWriteTime.QuadPart),
          .lastChange = static_cast<std::uint64_t>(times.ChangeTime.QuadPart)};
}

std::error_code findNames(const Path& pattern, std::vector<std::string>& names) {
  WIN32_FIND_DATAW found{};
  const HANDLE search = ::FindFirstFileW(win32::toSystemPath(pattern.text()).c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) {
    return ::GetLastError() == ERROR_FILE_NOT_FOUND ? std::error_code() : win32::lastError();
  }
  do {
    const std::wstring_view name = found.cFileName;
    if (name != L"." && name != L"..") {
      names.push_back(win32::toUtf8(name));
    }
  } while (::FindNextFileW(search, &found) != 0);
  const std::error_code code =
      ::GetLastError() == ERROR_NO_MORE_FILES ? std::error_code() : win32::lastError();
  ::FindClose(search);
  return code;
}

}  // namespace

FileStatus statusOf(const Path& path) { return askStatus(path, true); }
FileStatus linkStatusOf(const Path& path) { return askStatus(path, false); }

std::error_code readFolder(const Path& folder, std::vector<std::string>& names) {
  const FileStatus status = statusOf(folder);
  if (!status.isFolder()) {
    return status.exists() ? std::make_error_code(std::errc::not_a_directory) : status.error;
  }
  return findNames(folder / "*", names);
}

std::error_code readBytes(const Path& path, std::size_t limit, std::string& bytes) {
  const win32::File file(path.text(), GENERIC_READ);
  if (!file.isOpen()) {
    return win32::lastError();
  }
  if (file.isFolder()) {
    return std::make_error_code(std::errc::is_a_directory);
  }
  bytes.reserve(static_cast<std::size_t>(std::min<std::uint64_t>(file.size(), limit)));
  std::array<char, 65536> chunk;
  for (std::size_t count = 1; count > 0 && bytes.size() <= limit;) {
    if (!file.read(chunk.data(), chunk.size(), count)) {
      return win32::lastError();
    }
    bytes.append(chunk.data(), count);
  }
  return {};
}

Path absolutePath(const Path& path) {
  const std::wstring wide = win32::toSystemPath(path.text());
  return askForPath([&](DWORD size, wchar_t* buffer) {
    return ::GetFullPathNameW(wide.c_str(), size, buffer, nullptr);
  });
}

Path realPath(const Path& path) {
  const Path whole = absolutePath(path);
  if (whole.parent() == whole || namesDevice(whole)) {
    return whole;
  }
  const win32::File file(whole.text(), FILE_READ_ATTRIBUTES);
  const Path resolved = askForPath([&](DWORD size, wchar_t* buffer) {
    return file.isOpen() ? ::GetFinalPathNameByHandleW(file.handle(), buffer, size, 0) : 0;
  });
  return resolved.empty() ? realPath(whole.parent()) / whole.name() : resolved;
}

Path withStoredName(const Path& path) {
  const std::string name = path.name();
  std::vector<std::string> found;
  // Not a pattern, nor dots.
  if (!name.empty() && canNameAFile(name)) {
    findNames(path, found);
  }
  return found.size() == 1 ? path.parent() / found.front() : path;
}

std::error_code createFolders(const Path& folder) {
  if (folder.empty() || statusOf(folder).isFolder()) {
    return {};
  }
  if (folder.parent() != folder) {
    if (const std::error_code code = createFolders(folder.parent())) {
      return code;
    }
  }
  if (::CreateDirectoryW(win32::toSystemPath(folder.text()).c_str(), nullptr) != 0) {
    return {};
  }
  const std::error_code code = win32::lastError();
  return statusOf(folder).isFolder() ? std::error_code() : code;
}

std::error_code createLink(const Path& /*target*/, const Path& /*link*/) {
  return std::make_error_code(std::errc::operation_not_supported);
}

void removeFile(const Path& path) { ::DeleteFileW(win32::toSystemPath(path.text()).c_str()); }

}  // namespace fxdb::pipeline

#endif
