#include "runtime/format/avx2_hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace fxdb::detail {

void hash128WithAvx2(const void* bytes, std::size_t size, std::uint64_t& high, std::uint64_t& low) {
  const XXH128_hash_t hash = XXH3_128bits(bytes, size);
  high = hash.high64;
  low = hash.low64;
}

}  // namespace fxdb::detail
