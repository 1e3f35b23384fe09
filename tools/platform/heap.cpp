#include "tools/platform/heap.h"

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace fxdb::cli {

void tuneHeapForBuilding() {
#if defined(__GLIBC__)
  constexpr int kLargestThreshold = 32 << 20;
  // Only addresses, until they are used.
  constexpr int kReserved = 512 << 20;
  constexpr int kLaterPadding = 64 << 20;
  ::mallopt(M_MMAP_THRESHOLD, kLargestThreshold);
  ::mallopt(M_TRIM_THRESHOLD, 2 * kReserved);
  ::mallopt(M_TOP_PAD, kReserved);

  auto* const before = static_cast<char*>(::sbrk(0));
  // More than is free, so that the heap grows by its padding now.
  void* volatile grown = std::malloc(kLargestThreshold / 2);
  std::free(grown);
  ::mallopt(M_TOP_PAD, kLaterPadding);
  auto* const after = static_cast<char*>(::sbrk(0));
  if (after > before) {
    ::madvise(before, static_cast<std::size_t>(after - before), MADV_HUGEPAGE);
  }
#endif
}

}  // namespace fxdb::cli
