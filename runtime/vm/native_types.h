#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "fxdb/detail/host_type.h"
#include "runtime/format/value_bits.h"

namespace fxdb::detail {

/// The type of the API that a C++ type stands for.
struct NativeBinding {
  TypeId type = kUndefinedType;
  ValueKind kind = ValueKind::Undefined;
  HostType host;
};

/// The C++ types of one Machine, and how they convert to each other.
class NativeTypes {
 public:
  /// One for each type of the API at most. Of two with the same key, `find` gives the first.
  void add(NativeBinding binding);
  std::span<NativeBinding> all() { return bindings_; }

  /// These give null if there is none.
  const NativeBinding* find(NativeKey key) const {
    const NativeBinding* namesake = nullptr;
    for (std::size_t slot = firstSlot(key); byKey_[slot] != 0; slot = (slot + 1) % kSlots) {
      const NativeBinding& each = bindings_[byKey_[slot] - 1];
      if (each.host.key.address == key.address) [[likely]] {
        return &each;
      }
      namesake = namesake == nullptr && isSameType(each.host.key, key) ? &each : namesake;
    }
    return namesake;
  }
  const NativeBinding* ofType(TypeId type) const {
    return type >= kMaxTypes || byType_[type] == 0 ? nullptr : &bindings_[byType_[type] - 1];
  }

  /// A handle's payload as one of a base's, if C++ converts it. 0 asks only whether it does.
  std::optional<std::int64_t> upcast(TypeId from, TypeId to, std::int64_t payload) const;
  /// For handles of two types.
  bool areSameObject(Value left, Value right) const;

 private:
  static constexpr std::size_t kSlots = 2 * kMaxTypes;

  static std::size_t firstSlot(NativeKey key) { return (key.name >> 32U) % kSlots; }
  static bool isSameType(NativeKey left, NativeKey right) {
    return left.address == right.address || (left.name == right.name && left.name % 2 == 0);
  }

  std::vector<NativeBinding> bindings_;
  /// One more than a position in `bindings_`, or 0.
  std::array<std::uint8_t, kSlots> byKey_ = {};
  std::array<std::uint8_t, kMaxTypes> byType_ = {};
};

}  // namespace fxdb::detail
