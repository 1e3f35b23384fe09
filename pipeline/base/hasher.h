#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "pipeline/base/common.h"
#include "runtime/platform/compiler.h"

namespace fxdb::pipeline {

/// Hashes a sequence of numbers and strings, so that different sequences give different input.
class Hasher {
 public:
  FXDB_ALWAYS_INLINE Hasher& add(std::int64_t number) {
    const auto bits = static_cast<std::uint64_t>(number);
    // Most numbers are small.
    if (bits < 0x80 && size_ < room_.size()) [[likely]] {
      room_[size_++] = static_cast<char>(bits);
    } else {
      addInSevenBitGroups(bits);
    }
    return *this;
  }
  FXDB_ALWAYS_INLINE Hasher& add(std::string_view text) {
    add(std::ssize(text));
    char* const end = makeRoom(text.size());
    size_ += text.size();
    text.copy(end, text.size());
    return *this;
  }
  Hasher& add(Hash128 hash) {
    return add(static_cast<std::int64_t>(hash.high)).add(static_cast<std::int64_t>(hash.low));
  }

  Hash128 finish() const { return detail::hash128(room_.data(), size_); }

 private:
  FXDB_NOINLINE void addInSevenBitGroups(std::uint64_t bits) {
    constexpr std::size_t kLongestNumber = 10;
    char* end = makeRoom(kLongestNumber);
    for (; bits >= 0x80; bits >>= 7U) {
      *end++ = static_cast<char>(bits | 0x80U);
    }
    *end++ = static_cast<char>(bits);
    size_ = static_cast<std::size_t>(end - room_.data());
  }

  char* makeRoom(std::size_t more) {
    if (size_ + more > room_.size()) [[unlikely]] {
      grow(more);
    }
    return room_.data() + size_;
  }

  FXDB_NOINLINE void grow(std::size_t more) { room_.resize(2 * (size_ + more) + 256); }

  std::string room_;
  std::size_t size_ = 0;
};

}  // namespace fxdb::pipeline
