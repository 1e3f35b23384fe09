#include "runtime/platform/pages.h"

#include <memory>

#include "runtime/platform/system.h"

#ifdef FXDB_SYSTEM_POSIX
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace fxdb::detail {

void populatePages([[maybe_unused]] const void* start, [[maybe_unused]] std::size_t bytes,
                   [[maybe_unused]] PageUse use) {
#ifdef MADV_POPULATE_WRITE
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  void* first = const_cast<void*>(start);
  if (std::align(page, page, first, bytes) != nullptr) {
    ::madvise(first, bytes - (bytes % page),
              use == PageUse::Writing ? MADV_POPULATE_WRITE : MADV_POPULATE_READ);
  }
#endif
}

}  // namespace fxdb::detail
