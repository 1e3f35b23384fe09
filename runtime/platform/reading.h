#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <system_error>
#include <vector>

#include "runtime/platform/mapped_file.h"

// What the systems' versions of mapFile share.
namespace fxdb::detail {

inline Error unreadable(const std::error_code& cause) {
  if (cause == std::errc::is_a_directory) {
    return {"it is a folder, not a file", ErrorCode::Unreadable};
  }
  const bool isMissing =
      cause == std::errc::no_such_file_or_directory || cause == std::errc::not_a_directory;
  return {cause.message(), isMissing ? ErrorCode::NotFound : ErrorCode::Unreadable};
}

/// Calls `read(buffer, capacity)`, which gives a Result with a count, until the count is zero.
/// `expected` is the size, if it is known.
template <typename Read>
Result<SharedBytes> readToEnd(std::uint64_t expected, WantsMore wantsMore, Read read) {
  constexpr std::size_t kChunk = 65536;
  constexpr std::uint64_t kMostToReserve = 1U << 30U;
  auto bytes = std::make_shared<std::vector<std::uint8_t>>();
  while (wantsMore(*bytes)) {
    const std::size_t size = bytes->size();
    // Only after the first chunk, which shows whether the rest is wanted.
    if (size > 0 && expected <= kMostToReserve) {
      bytes->reserve(static_cast<std::size_t>(expected) + kChunk);
    }
    bytes->resize(size + kChunk);
    const Result<std::size_t> count = read(bytes->data() + size, kChunk);
    if (!count) {
      return Error{count.error(), count.code()};
    }
    bytes->resize(size + *count);
    if (*count == 0) {
      break;
    }
  }
  return SharedBytes{*bytes, bytes};
}

}  // namespace fxdb::detail
