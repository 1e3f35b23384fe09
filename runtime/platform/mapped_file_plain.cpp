#include "runtime/platform/reading.h"
#include "runtime/platform/system.h"

#ifdef FXDB_SYSTEM_PLAIN

#include <cerrno>
#include <cstdio>

namespace fxdb::detail {

Result<SharedBytes> mapFile(const std::string& path, WantsMore wantsMore) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) {
    return unreadable({errno, std::generic_category()});
  }
  const auto read = [&](std::uint8_t* buffer, std::size_t capacity) -> Result<std::size_t> {
    const std::size_t count = std::fread(buffer, 1, capacity, file.get());
    if (std::ferror(file.get()) != 0) {
      return unreadable({errno, std::generic_category()});
    }
    return count;
  };
  return readToEnd(0, wantsMore, read);
}

}  // namespace fxdb::detail

#endif
