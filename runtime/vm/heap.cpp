#include "runtime/vm/heap.h"

#include <algorithm>
#include <cstring>

namespace fxdb::detail {
namespace {

constexpr std::size_t kAllowances = 2;
/// Keeps offsets and string lengths within 32 bits.
constexpr std::size_t kLargestAllowance = std::size_t{1} << 26U;

std::size_t cellsForBytes(std::size_t bytes) { return (bytes + sizeof(Value) - 1) / sizeof(Value); }

bool isContainer(Value value) { return value.kind() != ValueKind::String; }

std::size_t blockSize(Value value) {
  return isContainer(value) ? highHalf(value) + 1 : cellsForBytes(highHalf(value));
}

}  // namespace

Heap::Heap(std::size_t limitBytes)
    : allowance_(std::min(limitBytes / sizeof(Value), kLargestAllowance)),
      ceiling_(allowance_),
      cells_(allowance_ * kAllowances) {}

bool Heap::isLive(Value value) const {
  return isOnHeap(value) && ((metaOf(value) >> 32) & ValueBits::kEpochMask) == epoch_;
}

std::optional<std::uint32_t> Heap::allocate(std::size_t count) {
  if (count > ceiling_ - top_) {
    return std::nullopt;
  }
  top_ += count;
  return static_cast<std::uint32_t>(top_ - count);
}

Value Heap::place(Value value, std::size_t offset, std::size_t size) const {
  const std::int64_t meta = metaFor(value.kind(), typeOf(value)) | ValueBits::kHeapBit;
  return ValueBits::make(
      joinHalves(static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(size)),
      meta | (epoch_ << 32));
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
  for (const Value cell : cells) {
    const Header inner = headerOf(cell);
    header.weight += inner.weight + (inner.depth > 0 ? 1 : 0);
    header.depth = std::max(header.depth, inner.depth + 1);
  }
  if (header.weight > static_cast<std::int64_t>(allowance_) || header.depth > kMaxValueDepth) {
    return std::nullopt;
  }
  return header;
}

std::optional<Value> Heap::makeString(std::string_view text) {
  const std::optional<std::uint32_t> offset = allocate(cellsForBytes(text.size()));
  if (!offset) {
    return std::nullopt;
  }
  std::ranges::copy(text, reinterpret_cast<char*>(cells_.data() + *offset));
  return place(symbolValue(0), *offset, text.size());
}

std::optional<Value> Heap::makeContainer(ValueKind kind, TypeId type,
                                         std::span<const Value> cells) {
  return extend(makeValue(kind, type, 0), {}, cells);
}

std::optional<Value> Heap::extend(Value container, std::span<const Value> cells,
                                  std::span<const Value> more) {
  // The newest container grows in place, so that appending in a loop takes linear room. Its
  // shorter self keeps its own length, and an overestimate of its weight.
  const bool inPlace = isLive(container) && lowHalf(container) + blockSize(container) == top_;
  std::optional<Header> header = inPlace ? headerOf(container) : grow({}, cells);
  header = header ? grow(*header, more) : header;
  const std::size_t size = cells.size() + more.size();
  const auto offset = header ? allocate(inPlace ? more.size() : size + 1) : std::nullopt;
  if (!offset) {
    return std::nullopt;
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

std::string_view Heap::text(Value string) const {
  if (!isLive(string)) {
    return {};
  }
  return {reinterpret_cast<const char*>(cells_.data() + lowHalf(string)), highHalf(string)};
}

std::span<const Value> Heap::cells(Value container) const {
  if (!isLive(container)) {
    return {};
  }
  return {cells_.data() + lowHalf(container) + 1, highHalf(container)};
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

std::optional<Value> Heap::thaw(Value frozen, std::span<const Value> blob) {
  if (!isOnHeap(frozen)) {
    return frozen;
  }
  const std::optional<std::uint32_t> offset = allocate(blockSize(frozen));
  if (!offset) {
    return std::nullopt;
  }
  Value* block = cells_.data() + *offset;
  std::ranges::copy(blob.subspan(lowHalf(frozen), blockSize(frozen)), block);
  for (std::size_t cell = 1; isContainer(frozen) && cell < blockSize(frozen); ++cell) {
    const std::optional<Value> thawed = thaw(block[cell], blob);
    if (!thawed) {
      return std::nullopt;
    }
    block[cell] = *thawed;
  }
  return place(frozen, *offset, highHalf(frozen));
}

void Heap::renewAllowance() { ceiling_ = std::min(top_ + allowance_, allowance_ * kAllowances); }

Value Heap::resetKeeping(Value survivor) {
  if (top_ == 0) {
    return survivor;
  }
  survivor_.clear();
  const Value frozen = freeze(survivor, survivor_);
  top_ = 0;
  epoch_ = (epoch_ + 1) & ValueBits::kEpochMask;
  renewAllowance();
  const Value thawed = thaw(frozen, survivor_).value_or(Value{});
  renewAllowance();
  return thawed;
}

}  // namespace fxdb::detail
