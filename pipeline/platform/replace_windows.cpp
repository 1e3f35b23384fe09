#include "pipeline/platform/file_system.h"
#include "runtime/platform/win32.h"

#ifdef FXDB_SYSTEM_WINDOWS

#include <algorithm>

#include "pipeline/platform/temporary_name.h"

namespace fxdb::pipeline {
namespace {

namespace win32 = detail::win32;

/// A game that is reading the old file, or a virus scanner the new one, soon closes it.
constexpr DWORD kMillisecondsToWait = 2000;
constexpr DWORD kMillisecondsBetweenTries = 10;

bool writeAll(const win32::File& file, std::string_view bytes) {
  constexpr std::size_t kMostAtOnce = 1U << 20U;
  while (!bytes.empty()) {
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kMostAtOnce));
    DWORD written = 0;
    if (::WriteFile(file.handle(), bytes.data(), size, &written, nullptr) == 0) {
      return false;
    }
    bytes.remove_prefix(written);
  }
  return true;
}

/// Sets `temporary` once the file exists.
std::error_code writeTemporary(const Path& folder, std::string_view bytes, Path& temporary) {
  for (int attempt = 0;; ++attempt) {
    const Path name = folder / temporaryName(::GetCurrentProcessId(), attempt);
    const win32::File file(name.text(), GENERIC_WRITE, CREATE_NEW);
    if (file.isOpen()) {
      temporary = name;
      const bool isWritten = writeAll(file, bytes) && ::FlushFileBuffers(file.handle()) != 0;
      return isWritten ? std::error_code() : win32::lastError();
    }
    if (::GetLastError() != ERROR_FILE_EXISTS || attempt == kMaxTemporaryNames) {
      return win32::lastError();
    }
  }
}

std::error_code renameOver(const Path& temporary, const Path& target) {
  const std::wstring from = win32::toSystemPath(temporary.text());
  const std::wstring to = win32::toSystemPath(target.text());
  for (DWORD waited = 0; waited < kMillisecondsToWait; waited += kMillisecondsBetweenTries) {
    if (::MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) != 0) {
      return {};
    }
    if (::GetLastError() != ERROR_ACCESS_DENIED && ::GetLastError() != ERROR_SHARING_VIOLATION) {
      return win32::lastError();
    }
    // Access is denied to a file that is open, and also to one that is read-only or another's.
    const bool isWritable = win32::File(target.text(), GENERIC_WRITE | DELETE).isOpen();
    if (!isWritable && ::GetLastError() == ERROR_ACCESS_DENIED) {
      return win32::lastError();
    }
    ::Sleep(kMillisecondsBetweenTries);
  }
  ::SetLastError(ERROR_SHARING_VIOLATION);
  return win32::lastError();
}

}  // namespace

bool isStream(const Path& path) {
  const FileStatus status = statusOf(path);
  return (status.exists() && !status.isRegular()) || win32::standardHandle(path.text()) != nullptr;
}

Path placeOfOutput(const Path& path) { return isStream(path) ? path : realPath(path); }

std::error_code replaceBytes(const Path& path, std::string_view bytes) {
  if (statusOf(path).isFolder()) {
    return std::make_error_code(std::errc::is_a_directory);
  }
  if (isStream(path)) {
    const win32::File stream(path.text(), GENERIC_WRITE);
    return stream.isOpen() && writeAll(stream, bytes) ? std::error_code() : win32::lastError();
  }
  const Path target = linkStatusOf(path).isLink() ? realPath(path) : withStoredName(path);
  Path temporary;
  std::error_code code = writeTemporary(target.parent(), bytes, temporary);
  if (!code) {
    code = renameOver(temporary, target);
  }
  if (code && !temporary.empty()) {
    removeFile(temporary);
  }
  return code;
}

}  // namespace fxdb::pipeline

#endif
