#include "runtime/vm/heap.h"

#include <algorithm>
#include <cstring>

namespace fxdb::detail {
namespace {

/// Keeps offsets and string lengths within 32 bits.
constexpr std::size_t kLargestAllowance = std::size_t{1} << 26U;

bool isContainer(Value value) { return value.kind() != ValueKind::String; }

std::size_t blockSize(Value value) {
  return isContainer(value) ? highHalf(value) + 1 : cellsForBytes(highHalf(value));
}

}  // namespace

Heap::Heap(std::size_t limitBytes)
    : allowance_(std::min(limitBytes / sizeof(Value), kLargestAllowance)),
      cells_(allowance_ * kAllowances) {}

std::optional<std::uint32_t> Heap::allocate(std::size_t count) {
  if (count > cellsLeft()) {
    return std::nullopt;
  }
  top_ += count;
  return static_cast<std::uint32_t>(top_ - count);
}

Heap::Header Heap::headerOf(Value value) const {
  if (!isLive(value)) {
    // What is not on the heap is a scalar or one of the pack's flat lists.
    return value.kind() == ValueKind::List ? Header{highHalf(value) + 1, 1} : Header{1, 0};
  }
  if (!isContainer(value)) {
    return {static_cast<std::int64_t>(blockSize(value)) + 1, 0};
  }
  const Value header = cells_.data()[lowHalf(value)];
  return {payloadOf(header), metaOf(header)};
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
  const bool inPlace = isLive(container) && lowHalf(container) + blockSize(container) == top_;
  std::optional<Header> header = inPlace ? headerOf(container) : grow({}, cells);
  header = header ? grow(*header, more) : header;
  const std::size_t size = cells.size() + more.size();
  const auto offset = header ? allocate(inPlace ? more.size() : size + 1) : std::nullopt;
  if (!offset) {
    return {};
  }
  const std::size_t start = inPlace ? lowHalf(container) : *offset;
  Value* block = cells_.data() + start;
  block[0] = ValueBits::make(header->weight, header->depth);
  if (!inPlace) {
    std::ranges::copy(cells, block + 1);
  }
  std::ranges::copy(more, block + 1 + cells.size());
  return place(container, start, size);
}

Value Heap::freeze(Value value, std::vector<Value>& blob) const {
  if (!isLive(value)) {
    return isOnHeap(value) ? Value{} : value;
  }
  const std::size_t start = blob.size();
  const Value* block = cells_.data() + lowHalf(value);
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
  Value* block = cells_.data() + *offset;
  std::ranges::copy(blob.subspan(lowHalf(frozen), blockSize(frozen)), block);
  for (std::size_t cell = 1; isContainer(frozen) && cell < blockSize(frozen); ++cell) {
    if (isOnHeap(block[cell])) {
      block[cell] = thaw(block[cell], blob);
      if (block[cell].isUndefined()) {
        return {};
      }
    }
  }
  return place(frozen, *offset, highHalf(frozen));
}

Value Heap::reset(Value survivor) {
  survivor_.clear();
  const Value frozen = isOnHeap(survivor) ? freeze(survivor, survivor_) : survivor;
  top_ = 0;
  epoch_ = (epoch_ + 1) & ValueBits::kEpochMask;
  renewAllowance();
  if (!isOnHeap(frozen)) {
    return frozen;
  }
  const Value thawed = thaw(frozen, survivor_);
  renewAllowance();
  return thawed;
}

}  // namespace fxdb::detail
