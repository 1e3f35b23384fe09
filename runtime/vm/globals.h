#pragma once

// The API's host variables, by their position. `vm.globals` and `vm.builtGlobals` are all that they
// consist of, and both are flat.

#include <cstddef>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// Whether its declared type has values on the heap.
bool mayBeBuilt(const PackData& pack, std::size_t global);

/// In the form that Heap::freeze gives. The value must be of the global's type.
StateStore::Stored frozenGlobal(const Vm& vm, std::size_t global);
void storeGlobal(Vm& vm, std::size_t global, StateStore::Stored stored);

/// Copies a built value to the heap. Undefined, after failing, if there is no room.
Value readGlobal(Vm& vm, std::size_t global);
/// Keeps a copy of a built value, which must be live and of its type.
bool writeGlobal(Vm& vm, std::size_t global, Value value);

}  // namespace fxdb::detail
