#pragma once

#include <cstdint>
#include <cstring>
#include <exception>
#include <span>

#include "runtime/platform/compiler.h"
#include "runtime/vm/firing.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {

/// Fills in where an instruction was written or, for null, where its script begins.
void locate(const PackData& pack, std::uint32_t script, const fb::Instruction* instruction,
            ScriptError& error);

/// Gives undefined if the callback returned nothing or failed. A failure is reported to the host
/// and counted in the firing.
Value runCallback(Vm& vm, Firing& firing, const Listener& listener, const fb::Callback& callback);

// The parts of runCallback that the fast path shares. They act on `vm.frame`.

bool failForResult(Vm& vm, Value result);
/// For the exception that is being handled: null if it is not a std::exception.
void failForException(Vm& vm, const std::exception* exception);
void reportFailure(Vm& vm, const fb::Callback& callback, Frame& frame);

FXDB_ALWAYS_INLINE inline void clearRegisters(Value* group, const Value* end) {
  do {
    std::memset(static_cast<void*>(group), 0, kRegisterGroup * sizeof(Value));
    group += kRegisterGroup;
  } while (group < end);
}

/// Gives where the result is, or null after a failure.
FXDB_ALWAYS_INLINE inline const Value* runSteps(Vm& vm, const Frame& frame, Step* next) {
#ifdef __cpp_exceptions
  try {
#endif
    do {
      next = proceed(next, frame.registers, vm);
    } while (next != nullptr);
    return frame.error ? nullptr : frame.result;
#ifdef __cpp_exceptions
  } catch (const std::exception& exception) {
    failForException(vm, &exception);
  } catch (...) {
    failForException(vm, nullptr);
  }
  return nullptr;
#endif
}

inline bool checkResult(Vm& vm, const fb::Shape& shape, Value result) {
  return allows(shape, typeOf(result)) || failForResult(vm, result);
}

}  // namespace fxdb::detail
