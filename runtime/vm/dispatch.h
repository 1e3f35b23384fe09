#pragma once

#include <span>

#include "runtime/vm/callbacks.h"

namespace fxdb::detail {

Outcome runSingle(Vm& vm, Firing& firing, const Listener& listener);

Outcome runGlobal(Vm& vm, Firing& firing, std::span<const Listener> listeners,
                  const DispatchOptions& options);

}  // namespace fxdb::detail
