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
#include "runtime/platform/compiler.h"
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
///
/// It grows by chunks, so nothing in it ever moves. Each chunk has an epoch of its own, and a reset
/// keeps only the newest in use: once warm, a value is found with one comparison.
class Heap {
 public:
  /// `identity` tells this heap's values from those of others.
  explicit Heap(std::size_t limitBytes, std::uint64_t identity = 0);

  /// These give undefined if a limit is exceeded.
  Value makeString(std::string_view text) {
    if (!reserve(cellsForBytes(text.size()))) {
      return {};
    }
    copyText(text, roomForText().data());
    return keepText(text.size());
  }
  Value makeContainer(ValueKind kind, TypeId type, std::span<const Value> cells);
  /// A copy of a container with more cells at its end.
  Value extend(Value container, std::span<const Value> cells, std::span<const Value> more);

  /// Makes room for that many cells in a row. False if the limit leaves none.
  bool reserve(std::size_t count) { return count <= cellsLeft() || addChunk(count); }
  /// Where a string can be written in place, if nothing else is made before `keepText`.
  std::span<char> roomForText() const {
    return {reinterpret_cast<char*>(cells_ + top_), cellsLeft() * sizeof(Value)};
  }
  Value keepText(std::size_t size) {
    const std::size_t offset = std::exchange(top_, top_ + cellsForBytes(size));
    return place(symbolValue(0), offset, size);
  }

  /// Both are empty for a value from before the last reset.
  std::string_view text(Value string) const {
    const Value* block = blockOf(string);
    if (block == nullptr) {
      return {};
    }
    return {reinterpret_cast<const char*>(block), highHalf(string)};
  }
  std::span<const Value> cells(Value container) const {
    const Value* block = blockOf(container);
    if (block == nullptr) {
      return {};
    }
    return {block + 1, highHalf(container)};
  }

  std::int64_t weight(Value value) const;

  /// Appends a value's contents to `blob`, and gives a value that `thaw` can read from it.
  Value freeze(Value value, std::vector<Value>& blob) const;
  /// For a frozen value that is on the heap.
  Value thaw(Value frozen, std::span<const Value> blob);

  bool isLive(Value value) const { return blockOf(value) != nullptr; }
  /// Whether this heap made a value that is on one, however long ago.
  bool hasMade(Value value) const {
    return ((metaOf(value) ^ stamp_) & ValueBits::kOwnerBits) == 0;
  }
  /// Whether a live container may hold a value that is not.
  bool hasTurnedOver() const { return turnedOver_; }
  /// Gives a full allowance outside any event, where no reset may ever come. It frees only values
  /// that a whole allowance has been built after.
  void renewBetweenEvents();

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

  struct Chunk {
    UninitializedBuffer<Value> cells;
    std::size_t size = 0;
    /// 0 while it is spare.
    std::int64_t stamp = 0;
    /// It was filled before the last turn-over.
    bool isOld = false;
  };

  /// The bits that all values of one chunk share.
  static constexpr std::int64_t stampOf(Value value) {
    return metaOf(value) & ~(ValueBits::kHeapBit - 1);
  }
  /// Null for a value that is not live on this heap.
  const Value* blockOf(Value value) const {
    if (stampOf(value) == stamp_) [[likely]] {
      return cells_ + lowHalf(value);
    }
    return isOnHeap(value) ? findInEarlierChunk(value) : nullptr;
  }
  const Value* findInEarlierChunk(Value value) const;
  FXDB_COLD bool addChunk(std::size_t count);
  void switchChunk(std::size_t size);
  void nextEpoch();
  Value reset(Value survivor);
  Header headerOf(Value value) const;
  std::optional<Header> grow(Header header, std::span<const Value> cells) const;
  std::optional<std::uint32_t> allocate(std::size_t count);
  std::size_t cellsLeft() const { return std::min(allowanceStart_ + allowance_, end_) - top_; }
  Value place(Value value, std::size_t offset, std::size_t size) const {
    return ValueBits::make(
        joinHalves(static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(size)),
        metaFor(value.kind(), typeOf(value)) | stamp_);
  }

  std::size_t allowance_;
  // These count from the start of the newest chunk, so the first may have wrapped below 0.
  std::size_t allowanceStart_ = 0;
  std::size_t top_ = 0;
  /// Where all the allowances end.
  std::size_t ceiling_;
  /// That, or the chunk's end if it comes first.
  std::size_t end_ = 0;
  Value* cells_ = nullptr;
  std::int64_t stamp_;
  bool hasSwitched_ = false;
  bool turnedOver_ = false;
  /// The newest is last. None is freed, so a view that a game keeps too long faults nowhere.
  std::vector<Chunk> chunks_;
  std::vector<Value> survivor_;
};

}  // namespace fxdb::detail
