#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/format/value_bits.h"

namespace fxdb::detail {

/// Room for values that is reserved at once, but costs memory only as it is used.
class ValueBuffer {
 public:
  explicit ValueBuffer(std::size_t size)
      : bytes_(std::make_unique_for_overwrite<std::byte[]>(size * sizeof(Value))) {}

  Value* data() const { return reinterpret_cast<Value*>(bytes_.get()); }

 private:
  std::unique_ptr<std::byte[]> bytes_;
};

/// How deeply lists, objects and records may nest. It bounds the recursion of all that walks them.
inline constexpr std::int64_t kMaxValueDepth = 64;

/// The arena for built strings, lists, objects and records. Nothing in it changes once made, so
/// copying a Value is copying its contents.
///
/// A container is a header cell and then its cells; an object's keys and values alternate. The
/// header records the container's depth and its weight: the cells it would take if nothing in it
/// were shared. Limiting the weight keeps `$a = [$a, $a]` from making walks exponential.
class Heap {
 public:
  explicit Heap(std::size_t limitBytes);

  /// These give nothing if a limit is exceeded.
  std::optional<Value> makeString(std::string_view text);
  std::optional<Value> makeContainer(ValueKind kind, TypeId type, std::span<const Value> cells);
  /// A copy of a container with more cells at its end.
  std::optional<Value> extend(Value container, std::span<const Value> cells,
                              std::span<const Value> more);

  /// Both are empty for a value from before the last reset.
  std::string_view text(Value string) const;
  std::span<const Value> cells(Value container) const;

  std::int64_t weight(Value value) const;

  /// Appends a value's contents to `blob`, and gives a value that `thaw` can read from it.
  Value freeze(Value value, std::vector<Value>& blob) const;
  std::optional<Value> thaw(Value frozen, std::span<const Value> blob);

  /// Starts a fresh allowance, so that one runaway callback does not starve the next.
  void renewAllowance();
  /// Frees everything but one value, and gives that value's new form.
  Value resetKeeping(Value survivor);

 private:
  struct Header {
    std::int64_t weight = 1;
    std::int64_t depth = 1;
  };

  bool isLive(Value value) const;
  Header headerOf(Value value) const;
  std::optional<Header> grow(Header header, std::span<const Value> cells) const;
  std::optional<std::uint32_t> allocate(std::size_t count);
  Value place(Value value, std::size_t offset, std::size_t size) const;

  std::size_t allowance_;
  std::size_t ceiling_;
  std::size_t top_ = 0;
  std::int64_t epoch_ = 0;
  ValueBuffer cells_;
  std::vector<Value> survivor_;
};

}  // namespace fxdb::detail
