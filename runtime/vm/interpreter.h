#pragma once

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// Runs a script in `vm.frame`, whose registers are all undefined.
bool execute(Vm& vm, const fb::Script& script, Value& result);

}  // namespace fxdb::detail
