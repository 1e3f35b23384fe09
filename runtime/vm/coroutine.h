#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// A run of a script that can stop at a `suspend` and go on later. It holds its own copy of every
/// value in its registers, and is not valid with another pack.
struct Coroutine {
  /// Within its script. 0 before it starts, and once it has returned or failed.
  std::uint32_t next = 0;
  std::vector<Value> registers = {};
  std::vector<Value> blob = {};

  bool isSuspended() const { return next != 0; }
};

/// Runs the one callback of an entry that was written in another language than fxlang, from its
/// start or from where it was suspended. The outcome is what it returned or suspended with.
Outcome runEntry(Vm& vm, Entry entry, std::span<const Value> arguments = {},
                 Coroutine* coroutine = nullptr);

}  // namespace fxdb::detail
