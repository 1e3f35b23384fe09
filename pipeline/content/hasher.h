#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "pipeline/common.h"

namespace fxdb::pipeline {

/// Hashes a sequence of numbers and strings, so that different sequences give different input.
class Hasher {
 public:
  Hasher& add(std::int64_t number) {
    // Seven bits at a time, since most numbers are small.
    auto bits = static_cast<std::uint64_t>(number);
    for (; bits >= 0x80; bits >>= 7U) {
      bytes_ += static_cast<char>(bits | 0x80U);
    }
    bytes_ += static_cast<char>(bits);
    return *this;
  }
  Hasher& add(std::string_view text) {
    add(std::ssize(text));
    bytes_ += text;
    return *this;
  }
  Hasher& add(Hash128 hash) {
    return add(static_cast<std::int64_t>(hash.high)).add(static_cast<std::int64_t>(hash.low));
  }

  Hash128 finish() const { return detail::hash128(bytes_.data(), bytes_.size()); }

 private:
  std::string bytes_;
};

}  // namespace fxdb::pipeline
