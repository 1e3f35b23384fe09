#pragma once

#include "runtime/platform/system.h"

#ifdef FXDB_SYSTEM_WINDOWS

// Its macros take many common words, so platform folders are unity units of their own.
#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <string>
#include <string_view>
#include <system_error>

namespace fxdb::detail::win32 {

// Text and paths are UTF-8 everywhere else, whatever the code page of the process.

std::wstring toWide(std::string_view text);
std::string toUtf8(std::wstring_view text);
/// A name that the system takes even if it is longer than MAX_PATH.
std::wstring toSystemPath(std::string_view path);

/// GetLastError(), as the `std::errc` that other systems give, if there is one.
std::error_code lastError();

/// For /dev/stdin, /dev/stdout and /dev/stderr. Null for any other path.
HANDLE standardHandle(std::string_view path);

/// An open file or folder, which others may still write, rename and delete.
class File {
 public:
  File(std::string_view path, DWORD access, DWORD creation = OPEN_EXISTING, DWORD flags = 0);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  /// Leaves the last error alone.
  ~File();

  bool isOpen() const { return handle_ != INVALID_HANDLE_VALUE; }
  HANDLE handle() const { return handle_; }
  bool isFolder() const;
  /// Zero for a pipe or a device.
  unsigned long long size() const;
  /// Sets `count`, which is zero at the end. Returns false on failure.
  bool read(void* buffer, std::size_t capacity, std::size_t& count) const;

 private:
  HANDLE handle_;
};

}  // namespace fxdb::detail::win32

#endif
