#include "runtime/vm/heap.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace fxdb::detail {
namespace {

/// Keeps offsets and string lengths within 32 bits.
constexpr std::size_t kLargestAllowance = std::size_t{1} << 26U;
/// In cells. Most events build less.
constexpr std::size_t kFirstChunk = 1024;
constexpr std::size_t kGrowth = 4;

bool isContainer(Value value) { return value.kind() != ValueKind::String; }

std::size_t blockSize(Value value) {
  return isContainer(value) ? highHalf(value) + 1 : cellsForBytes(highHalf(value));
}

}  // namespace

Heap::Heap(std::size_t limitBytes, std::uint64_t identity)
    : allowance_(std::min(limitBytes / sizeof(Value), kLargestAllowance)),
      ceiling_(allowance_ * kAllowances),
      stamp_(INT64_MIN | static_cast<std::int64_t>(identity << 17U) | ValueBits::kHeapBit) {
  end_ = std::min(kFirstChunk, ceiling_);
  cells_ = chunks_.emplace_back(Chunk{UninitializedBuffer<Value>(end_), end_}).cells.data();
}

const Value* Heap::findInEarlierChunk(Value value) const {
  const auto chunk = std::ranges::find(chunks_, stampOf(value), &Chunk::stamp);
  return chunk == chunks_.end() ? nullptr : chunk->cells.data() + lowHalf(value);
}

void Heap::nextEpoch() {
  const std::int64_t epoch = ((stamp_ >> 32) + 1) & ValueBits::kEpochMask;
  stamp_ = (stamp_ & ~(ValueBits::kEpochMask << 32)) | (epoch << 32);
}

bool Heap::addChunk(std::size_t count) {
  if (count > std::min(allowanceStart_ + allowance_, ceiling_) - top_) {
    return false;
  }
  const std::size_t wanted = std::max(chunks_.back().size * kGrowth, std::bit_ceil(count + 1));
  switchChunk(std::min(wanted, (allowance_ * kAllowances) + 1));
  return true;
}

void Heap::switchChunk(std::size_t size) {
  const auto isFree = [size](const Chunk& each) { return each.stamp == 0 && each.size >= size; };
  const std::size_t filled = chunks_.size() - 1;
  const auto spare = std::find_if(chunks_.begin(), chunks_.end() - 1, isFree);
  if (spare == chunks_.end() - 1) {
    chunks_.push_back({UninitializedBuffer<Value>(size), size});
    chunks_[filled].stamp = stamp_;
  } else {
    chunks_[filled].stamp = stamp_;
    std::swap(*spare, chunks_.back());
  }
  nextEpoch();
  hasSwitched_ = true;
  cells_ = chunks_.back().cells.data();
  // The first cell is left out, so that the heap does not look empty.
  const std::size_t shift = std::exchange(top_, 1) - 1;
  allowanceStart_ -= shift;
  ceiling_ -= shift;
  end_ = std::min(ceiling_, chunks_.back().size);
}

void Heap::renewBetweenEvents() {
  if (ceiling_ - top_ < allowance_) {
    for (Chunk& chunk : chunks_) {
      chunk.stamp = chunk.isOld ? 0 : chunk.stamp;
    }
    switchChunk((allowance_ * kAllowances) + 1);
    for (Chunk& chunk : chunks_) {
      chunk.isOld = chunk.stamp != 0;
    }
    turnedOver_ = true;
    ceiling_ = end_ = chunks_.back().size;
  }
  renewAllowance();
}

std::optional<std::uint32_t> Heap::allocate(std::size_t count) {
  if (!reserve(count)) {
    return std::nullopt;
  }
  top_ += count;
  return static_cast<std::uint32_t>(top_ - count);
}

Heap::Header Heap::headerOf(Value value) const {
  const Value* block = blockOf(value);
  if (block == nullptr) {
    // What is not on the heap is a scalar or one of the pack's flat lists.
    return value.kind() == ValueKind::List ? Header{highHalf(value) + 1, 1} : Header{1, 0};
  }
  if (!isContainer(value)) {
    return {static_cast<std::int64_t>(blockSize(value)) + 1, 0};
  }
  return {payloadOf(*block), metaOf(*block)};
}

std::int64_t Heap::weight(Value value) const { return headerOf(value).weight; }

std::optional<Heap::Header> Heap::grow(Header header, std::span<const Value> cells) const {
  for (const Value& cell : cells) {
    if (!isOnHeap(cell) && cell.kind() != ValueKind::List) [[likely]] {
      ++header.weight;
      continue;
    }
    const Header inner = headerOf(cell);
    header.weight += inner.weight + (inner.depth > 0 ? 1 : 0);
    header.depth = std::max(header.depth, inner.depth + 1);
  }
  if (header.weight > static_cast<std::int64_t>(allowance_) || header.depth > kMaxValueDepth) {
    return std::nullopt;
  }
  return header;
}

Value Heap::makeContainer(ValueKind kind, TypeId type, std::span<const Value> cells) {
  return extend(makeValue(kind, type, 0), {}, cells);
}

Value Heap::extend(Value container, std::span<const Value> cells, std::span<const Value> more) {
  // The newest container grows in place, so that appending in a loop takes linear room. Its
  // shorter self keeps its own length, and an overestimate of its weight.
  const bool inPlace = stampOf(container) == stamp_ &&
                       lowHalf(container) + blockSize(container) == top_ &&
                       top_ + more.size() <= end_;
  std::optional<Header> header = inPlace ? headerOf(container) : grow({}, cells);
  header = header ? grow(*header, more) : header;
  const std::size_t size = cells.size() + more.size();
  const auto offset = header ? allocate(inPlace ? more.size() : size + 1) : std::nullopt;
  if (!offset) {
    return {};
  }
  const std::size_t start = inPlace ? lowHalf(container) : *offset;
  Value* block = cells_ + start;
  block[0] = ValueBits::make(header->weight, header->depth);
  if (!inPlace) {
    std::ranges::copy(cells, block + 1);
  }
  std::ranges::copy(more, block + 1 + cells.size());
  return place(container, start, size);
}

Value Heap::freeze(Value value, std::vector<Value>& blob) const {
  const Value* block = blockOf(value);
  if (block == nullptr) {
    return isOnHeap(value) ? Value{} : value;
  }
  const std::size_t start = blob.size();
  blob.insert(blob.end(), block, block + blockSize(value));
  for (std::size_t cell = 1; isContainer(value) && cell < blockSize(value); ++cell) {
    const Value frozen = freeze(block[cell], blob);
    blob[start + cell] = frozen;
  }
  return place(value, start, highHalf(value));
}

Value Heap::thaw(Value frozen, std::span<const Value> blob) {
  const std::optional<std::uint32_t> offset = allocate(blockSize(frozen));
  if (!offset) {
    return {};
  }
  // Thawing its parts may start another chunk.
  const Value thawed = place(frozen, *offset, highHalf(frozen));
  Value* block = cells_ + *offset;
  std::ranges::copy(blob.subspan(lowHalf(frozen), blockSize(frozen)), block);
  for (std::size_t cell = 1; isContainer(frozen) && cell < blockSize(frozen); ++cell) {
    if (isOnHeap(block[cell])) {
      block[cell] = thaw(block[cell], blob);
      if (block[cell].isUndefined()) {
        return {};
      }
    }
  }
  return thawed;
}

Value Heap::reset(Value survivor) {
  survivor_.clear();
  const Value frozen = isOnHeap(survivor) ? freeze(survivor, survivor_) : survivor;
  top_ = 0;
  nextEpoch();
  if (std::exchange(hasSwitched_, false)) [[unlikely]] {
    for (Chunk& chunk : chunks_) {
      chunk.stamp = 0;
      chunk.isOld = false;
    }
    turnedOver_ = false;
    ceiling_ = allowance_ * kAllowances;
    end_ = std::min(ceiling_, chunks_.back().size);
  }
  renewAllowance();
  if (!isOnHeap(frozen)) {
    return frozen;
  }
  const Value thawed = thaw(frozen, survivor_);
  renewAllowance();
  return thawed;
}

}  // namespace fxdb::detail
