#pragma once

#include <cstdint>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

enum class Equality : std::uint8_t { Unequal, Equal, Incomparable };

Equality compareForEquality(Vm& vm, Value left, Value right);

inline bool areSameString(const Vm& vm, Value left, Value right) {
  return isSymbol(left) && isSymbol(right) ? payloadOf(left) == payloadOf(right)
                                           : vm.text(left) == vm.text(right);
}

/// Elements that cannot be compared with the value count as unequal.
bool listContains(Vm& vm, Value list, Value value);

/// Where a key's value lies among alternating keys and values; their number if there is no such
/// key.
std::size_t findKey(Vm& vm, std::span<const Value> cells, Value key);

}  // namespace fxdb::detail
