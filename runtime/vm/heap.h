#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/format/value_bits.h"
#include "runtime/vm/uninitialized.h"

namespace fxdb::detail {

/// How deeply lists, objects and records may nest. It bounds the recursion of all that walks them.
inline constexpr std::int64_t kMaxValueDepth = 64;

constexpr std::size_t cellsForBytes(std::size_t bytes) {
  return (bytes + sizeof(Value) - 1) / sizeof(Value);
}

/// Most strings are a few words, for which a call of memcpy costs more than the copy.
inline void copyText(std::string_view text, char* to) {
  const auto copyEnds = [&](std::size_t width) {
    std::memcpy(to, text.data(), width);
    std::memcpy(to + text.size() - width, text.data() + text.size() - width, width);
  };
  if (text.size() > 16) {
    std::memcpy(to, text.data(), text.size());
  } else if (text.size() >= 8) {
    copyEnds(8);
  } else if (text.size() >= 4) {
    copyEnds(4);
  } else if (text.size() >= 2) {
    copyEnds(2);
  } else if (!text.empty()) {
    to[0] = text[0];
  }
}

/// The arena for built strings, lists, objects and records. Nothing in it changes once made, so
/// copying a Value is copying its contents.
///
/// A container is a header cell and then its cells; an object's keys and values alternate. The
/// header records the container's depth and its weight: the cells it would take if nothing in it
/// were shared. Limiting the weight keeps `$a = [$a, $a]` from making walks exponential.
class Heap {
 public:
  explicit Heap(std::size_t limitBytes);

  /// These give undefined if a limit is exceeded.
  Value makeString(std::string_view text) {
    const std::span<char> room = roomForText();
    if (text.size() > room.size()) {
      return {};
    }
    copyText(text, room.data());
    return keepText(text.size());
  }
  Value makeContainer(ValueKind kind, TypeId type, std::span<const Value> cells);
  /// A copy of a container with more cells at its end.
  Value extend(Value container, std::span<const Value> cells, std::span<const Value> more);

  /// Where a string can be written in place, if nothing else is made before `keepText`.
  std::span<char> roomForText() const {
    return {reinterpret_cast<char*>(cells_.data() + top_), cellsLeft() * sizeof(Value)};
  }
  Value keepText(std::size_t size) {
    const std::size_t offset = std::exchange(top_, top_ + cellsForBytes(size));
    return place(symbolValue(0), offset, size);
  }

  /// Both are empty for a value from before the last reset.
  std::string_view text(Value string) const {
    if (!isLive(string)) {
      return {};
    }
    return {reinterpret_cast<const char*>(cells_.data() + lowHalf(string)), highHalf(string)};
  }
  std::span<const Value> cells(Value container) const {
    if (!isLive(container)) {
      return {};
    }
    return {cells_.data() + lowHalf(container) + 1, highHalf(container)};
  }

  std::int64_t weight(Value value) const;

  /// Appends a value's contents to `blob`, and gives a value that `thaw` can read from it.
  Value freeze(Value value, std::vector<Value>& blob) const;
  /// For a frozen value that is on the heap.
  Value thaw(Value frozen, std::span<const Value> blob);

  bool isEmpty() const { return top_ == 0; }
  /// Starts a fresh allowance, so that one runaway callback does not starve the next.
  void renewAllowance() { allowanceStart_ = top_; }
  /// Frees everything but one value, and gives that value's new form.
  Value resetKeeping(Value survivor) { return isEmpty() ? survivor : reset(survivor); }

 private:
  static constexpr std::size_t kAllowances = 2;

  struct Header {
    std::int64_t weight = 1;
    std::int64_t depth = 1;
  };

  bool isLive(Value value) const {
    return isOnHeap(value) && ((metaOf(value) >> 32) & ValueBits::kEpochMask) == epoch_;
  }
  Value reset(Value survivor);
  Header headerOf(Value value) const;
  std::optional<Header> grow(Header header, std::span<const Value> cells) const;
  std::optional<std::uint32_t> allocate(std::size_t count);
  std::size_t cellsLeft() const {
    return std::min(allowanceStart_ + allowance_, allowance_ * kAllowances) - top_;
  }
  Value place(Value value, std::size_t offset, std::size_t size) const {
    const std::int64_t meta = metaFor(value.kind(), typeOf(value)) | ValueBits::kHeapBit;
    return ValueBits::make(
        joinHalves(static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(size)),
        meta | (epoch_ << 32));
  }

  std::size_t allowance_;
  std::size_t allowanceStart_ = 0;
  std::size_t top_ = 0;
  std::int64_t epoch_ = 0;
  UninitializedBuffer<Value> cells_;
  std::vector<Value> survivor_;
};

}  // namespace fxdb::detail
