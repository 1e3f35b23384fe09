#include "runtime/platform/reading.h"
#include "runtime/platform/win32.h"

#ifdef FXDB_SYSTEM_WINDOWS

namespace fxdb::detail {

// Windows lets nobody replace a file that is mapped, so a game that mapped its pack would stop
// every build, checkout and update while it ran.
Result<SharedBytes> mapFile(const std::string& path, WantsMore wantsMore) {
  const win32::File file(path, GENERIC_READ, OPEN_EXISTING, FILE_FLAG_SEQUENTIAL_SCAN);
  if (!file.isOpen()) {
    return unreadable(win32::lastError());
  }
  if (::GetFileType(file.handle()) == FILE_TYPE_CHAR) {
    return Error{"not a regular file", ErrorCode::Unreadable};
  }
  if (file.isFolder()) {
    return unreadable(std::make_error_code(std::errc::is_a_directory));
  }
  const auto read = [&](std::uint8_t* buffer, std::size_t capacity) -> Result<std::size_t> {
    std::size_t count = 0;
    if (!file.read(buffer, capacity, count)) {
      return unreadable(win32::lastError());
    }
    return count;
  };
  return readToEnd(file.size(), wantsMore, read);
}

}  // namespace fxdb::detail

#endif
