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

/// Maps a regular file read-only. The error gives the cause alone.
Result<SharedBytes> mapFile(const std::string& path);

}  // namespace fxdb::detail
