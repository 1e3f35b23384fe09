#include "runtime/platform/win32.h"

#ifdef FXDB_SYSTEM_WINDOWS

#include <algorithm>

namespace fxdb::detail::win32 {

std::wstring toWide(std::string_view text) {
  const int size = static_cast<int>(text.size());
  // UTF-16 never has more units than UTF-8.
  std::wstring wide(text.size(), L'\0');
  const int count = ::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size);
  wide.resize(static_cast<std::size_t>(count));
  return wide;
}

std::string toUtf8(std::wstring_view text) {
  std::string narrow(text.size() * 3, '\0');
  const int count =
      ::WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                            static_cast<int>(narrow.size()), nullptr, nullptr);
  narrow.resize(static_cast<std::size_t>(count));
  return narrow;
}

std::wstring toSystemPath(std::string_view path) {
  // The limit for a folder, which must leave room for a short name in it.
  constexpr DWORD kLongestPlainPath = MAX_PATH - 12;
  std::wstring wide = toWide(path);
  std::ranges::replace(wide, L'/', L'\\');
  const DWORD size = ::GetFullPathNameW(wide.c_str(), 0, nullptr, nullptr);
  if (size <= kLongestPlainPath || wide.starts_with(LR"(\\?\)") || wide.starts_with(LR"(\\.\)")) {
    return wide;
  }
  std::wstring whole(size, L'\0');
  whole.resize(::GetFullPathNameW(wide.c_str(), size, whole.data(), nullptr));
  return whole.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + whole.substr(1) : LR"(\\?\)" + whole;
}

std::error_code lastError() {
  const DWORD cause = ::GetLastError();
  switch (cause) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
      return std::make_error_code(std::errc::no_such_file_or_directory);
    case ERROR_DIRECTORY:
      return std::make_error_code(std::errc::not_a_directory);
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
      return std::make_error_code(std::errc::permission_denied);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return std::make_error_code(std::errc::file_exists);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return std::make_error_code(std::errc::no_space_on_device);
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
      return std::make_error_code(std::errc::broken_pipe);
    default:
      break;
  }

  // The standard library's own messages are in the code page of the process.
  class Category : public std::error_category {
   public:
    const char* name() const noexcept override { return "windows"; }
    std::string message(int code) const override {
      if (code == ERROR_SHARING_VIOLATION) {
        return "another program has it open";
      }
      std::wstring text(512, L'\0');
      text.resize(::FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                                       FORMAT_MESSAGE_MAX_WIDTH_MASK,
                                   nullptr, static_cast<DWORD>(code), 0, text.data(),
                                   static_cast<DWORD>(text.size()), nullptr));
      text.erase(text.find_last_not_of(L". ") + 1);
      return text.empty() ? "Windows error " + std::to_string(code) : toUtf8(text);
    }
  };
  static const Category category;
  return {static_cast<int>(cause), category};
}

HANDLE standardHandle(std::string_view path) {
  if (path == "/dev/stdin") {
    return ::GetStdHandle(STD_INPUT_HANDLE);
  }
  if (path == "/dev/stdout") {
    return ::GetStdHandle(STD_OUTPUT_HANDLE);
  }
  return path == "/dev/stderr" ? ::GetStdHandle(STD_ERROR_HANDLE) : nullptr;
}

File::File(std::string_view path, DWORD access, DWORD creation, DWORD flags) {
  if (const HANDLE stream = standardHandle(path)) {
    const HANDLE self = ::GetCurrentProcess();
    if (::DuplicateHandle(self, stream, self, &handle_, 0, FALSE, DUPLICATE_SAME_ACCESS) == 0) {
      handle_ = INVALID_HANDLE_VALUE;
    }
    return;
  }
  handle_ = ::CreateFileW(toSystemPath(path == "/dev/null" ? "NUL" : path).c_str(), access,
                          FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, creation,
                          flags | FILE_FLAG_BACKUP_SEMANTICS, nullptr);
}

File::~File() {
  if (isOpen()) {
    const DWORD cause = ::GetLastError();
    ::CloseHandle(handle_);
    ::SetLastError(cause);
  }
}

bool File::isFolder() const {
  BY_HANDLE_FILE_INFORMATION about{};
  return ::GetFileInformationByHandle(handle_, &about) != 0 &&
         (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

unsigned long long File::size() const {
  LARGE_INTEGER bytes{};
  const bool isKnown =
      ::GetFileType(handle_) == FILE_TYPE_DISK && ::GetFileSizeEx(handle_, &bytes) != 0;
  return isKnown ? static_cast<unsigned long long>(bytes.QuadPart) : 0;
}

bool File::read(void* buffer, std::size_t capacity, std::size_t& count) const {
  const auto wanted = static_cast<DWORD>(std::min<std::size_t>(capacity, MAXLONG));
  DWORD got = 0;
  const bool isRead = ::ReadFile(handle_, buffer, wanted, &got, nullptr) != 0;
  count = got;
  return isRead || ::GetLastError() == ERROR_BROKEN_PIPE;
}

}  // namespace fxdb::detail::win32

#endif
