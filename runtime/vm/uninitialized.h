#pragma once

// Room for values that, unlike an array of them, is not cleared when it is made.

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "fxdb/value.h"

namespace fxdb::detail {

/// Where sizes have 32 bits, one that does not fit becomes one that nothing has room for.
constexpr std::size_t saturatedSize(std::uint64_t size) {
  if constexpr (sizeof(std::size_t) < sizeof(size)) {
    return size > PTRDIFF_MAX ? PTRDIFF_MAX : static_cast<std::size_t>(size);
  }
  return static_cast<std::size_t>(size);
}

/// Reserved at once, but costs memory only as it is used.
template <typename T>
class UninitializedBuffer {
 public:
  explicit UninitializedBuffer(std::size_t size)
      : bytes_(std::make_unique_for_overwrite<std::byte[]>(
            saturatedSize(std::uint64_t{size} * sizeof(T)))) {}

  T* data() const { return reinterpret_cast<T*>(bytes_.get()); }

 private:
  std::unique_ptr<std::byte[]> bytes_;
};

template <std::size_t Size>
class UninitializedValues {
 public:
  // Not defaulted, which would let `= {}` clear it.
  UninitializedValues() {}

  Value* data() { return reinterpret_cast<Value*>(bytes_.data()); }
  const Value* data() const { return reinterpret_cast<const Value*>(bytes_.data()); }
  Value& operator[](std::size_t index) { return data()[index]; }
  const Value& operator[](std::size_t index) const { return data()[index]; }

 private:
  alignas(Value) std::array<std::byte, Size * sizeof(Value)> bytes_;
};

}  // namespace fxdb::detail
