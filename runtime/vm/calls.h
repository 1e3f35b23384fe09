#pragma once

#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// Exceptions pass through, to be caught once for the whole callback.
inline bool callHost(Vm& vm, const BoundCallable& callable, Call call, Value& result) {
  result = callable.thunk(callable.closure, call);
  return !vm.frame->error;
}

/// Matches the arguments to the function's parameters, converts them in place, and calls it.
bool callFunction(Vm& vm, const fb::CallSite& site, Value* arguments, Value& result);
/// The bit of the API's tag that a string spells, or 0.
std::uint64_t tagSpeltBy(const Vm& vm, Value value);

}  // namespace fxdb::detail
