#include "runtime/format/layout.h"

// Inlined so that a game has nothing more to link.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace fxdb::detail {

Hash128 hash128(const void* bytes, std::size_t size) {
  const XXH128_hash_t hash = XXH3_128bits(bytes, size);
  return {hash.high64, hash.low64};
}

std::uint64_t hash64(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace fxdb::detail
