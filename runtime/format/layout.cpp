#include "runtime/format/layout.h"

#include "runtime/format/avx2_hash.h"

// Inlined so that a game has nothing more to link.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "runtime/platform/compiler.h"

namespace fxdb::detail {

Hash128 hash128(const void* bytes, std::size_t size) {
#ifdef FXDB_HAS_AVX2_HASH
  if (FXDB_CPU_SUPPORTS("avx2")) {
    Hash128 hash;
    hash128WithAvx2(bytes, size, hash.high, hash.low);
    return hash;
  }
#endif
  const XXH128_hash_t hash = XXH3_128bits(bytes, size);
  return {hash.high64, hash.low64};
}

std::uint64_t hash64(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace fxdb::detail
