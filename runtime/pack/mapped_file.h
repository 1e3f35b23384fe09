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

/// Is given what has come from a pipe so far, which might otherwise have no end.
using WantsMore = bool (*)(std::span<const std::uint8_t> start);

/// Maps a regular file read-only, or reads a pipe. The error gives the cause alone.
Result<SharedBytes> mapFile(const std::string& path, WantsMore wantsMore);

}  // namespace fxdb::detail
