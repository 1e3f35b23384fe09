#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "fxdb/result.h"

namespace fxdb::detail {

/// Bytes, and whatever keeps them alive.
struct SharedBytes {
  std::span<const std::uint8_t> bytes;
  std::shared_ptr<const void> owner;
};

/// Is given what has been read so far, since a pipe might otherwise have no end.
using WantsMore = bool (*)(std::span<const std::uint8_t> start);

/// Maps a regular file read-only on a POSIX system. Reads it elsewhere, and reads a pipe. The path
/// is UTF-8. The error gives the cause alone.
Result<SharedBytes> mapFile(const std::string& path, WantsMore wantsMore);

}  // namespace fxdb::detail
