#include "runtime/pack/zeroed_vector.h"

#include <sys/mman.h>
#include <unistd.h>

#include <memory>

namespace fxdb::detail {

void populatePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  if (std::align(page, page, start, bytes) != nullptr) {
    ::madvise(start, bytes - (bytes % page), MADV_POPULATE_WRITE);
  }
#endif
}

}  // namespace fxdb::detail
