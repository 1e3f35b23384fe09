#include "runtime/vm/callbacks.h"

#include <exception>
#include <utility>

#include "runtime/format/names.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/coroutine.h"
#include "runtime/vm/script_failure.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

/// Keeps callbacks that fail and call each other from flooding the host with reports.
constexpr std::int64_t kStepsForError = 1000;

bool checkArgument(Vm& vm, const fb::Variable& declared, Value& argument) {
  const fb::Shape& shape = vm.pack.shapes[declared.shape()];
  return (argument.isUndefined() ? allows(shape, kUndefinedType) : convert(vm, shape, argument)) ||
         failConversion(vm, concat("$", vm.pack.text(declared.name())), shape, argument);
}

bool checkArguments(Vm& vm, Firing& firing) {
  const BoundEvent& event = firing.event;
  const std::span<Value> given = firing.arguments();
  if (given.size() > event.mostArguments) {
    return vm.fail("the event was given more values than it has inputs",
                   ErrorCode::InvalidArgument);
  }
  Value absent;
  for (std::size_t index = 0; index < event.arguments.size(); ++index) {
    Value& argument = index < given.size() ? given[index] : absent;
    if (!event.expectations[index].isMetBy(argument) &&
        !checkArgument(vm, event.arguments[index], argument)) {
      return false;
    }
  }
  return true;
}

/// Code that only runs forward is paid for here, so that only a jump back costs steps.
const Value* runScript(Vm& vm, const Frame& frame, Step* steps, std::uint32_t start) {
  return vm.spend(frame.script->code().count() - start) ? runSteps(vm, frame, steps + start)
                                                        : nullptr;
}

FXDB_NOINLINE const Value* resumeScript(Vm& vm, Frame& frame, Step* steps, Coroutine& coroutine) {
  const std::uint32_t start = std::exchange(coroutine.next, 0);
  for (std::size_t each = 0; start != 0 && each < coroutine.registers.size(); ++each) {
    frame.registers[each] = vm.thaw(coroutine.registers[each], coroutine.blob);
  }
  const Value* result = runScript(vm, frame, steps, start);
  coroutine.registers.clear();
  coroutine.blob.clear();
  if (result != nullptr && static_cast<Op>(vm.currentInstruction()->op()) == Op::Suspend) {
    coroutine.next = static_cast<std::uint32_t>(frame.current + 1 - steps);
    for (const Value& each : std::span(frame.registers, frame.script->registers())) {
      coroutine.registers.push_back(vm.heap.freeze(each, coroutine.blob));
    }
  }
  return result;
}

FXDB_COLD bool failForDepth(Vm& vm) {
  return vm.fail(concat("callbacks are nested more than the limit of ",
                        std::to_string(vm.limits.depth), " deep"),
                 ErrorCode::DepthLimit);
}

/// Gives the caller, for `vm.frame` to be set back to.
Frame* enterFrame(Vm& vm, Frame& frame) {
  Frame* caller = std::exchange(vm.frame, &frame);
  if (caller == nullptr) {
    frame.registers = vm.registerStack.data();
    vm.stepsLeft = vm.limits.steps;
    vm.heap.renewAllowance();
  } else {
    frame.registers = caller->registers + caller->script->registers();
    frame.depth = caller->depth + 1;
  }
  return caller;
}

bool runInFrame(Vm& vm, Frame& frame, Firing& firing, std::uint32_t script, Value& result) {
  if (frame.depth > vm.limits.depth) {
    return failForDepth(vm);
  }
  if (!checkArguments(vm, firing)) {
    return false;
  }
  if (script != kNone) {
    frame.script = &vm.pack.scripts[script];
    clearRegisters(frame.registers, frame.registers + frame.script->registers());
    Step* steps = vm.stepCache.stepsOf(script);
    const Value* returned = firing.coroutine == nullptr
                                ? runScript(vm, frame, steps, 0)
                                : resumeScript(vm, frame, steps, *firing.coroutine);
    if (returned == nullptr) {
      return false;
    }
    result = copyOf(*returned);
  }
  return checkResult(vm, *firing.event.result, result);
}

}  // namespace

void locate(const PackData& pack, std::uint32_t script, const fb::Instruction* instruction,
            ScriptError& error) {
  const fb::Sources* sources = pack.root->sources();
  if (sources == nullptr || script == kNone) {
    return;
  }
  const std::size_t index = instruction == nullptr
                                ? pack.scripts[script].code().first()
                                : static_cast<std::size_t>(instruction - pack.code.data());
  const fb::Position& position = spanOf(sources->positions())[index];
  error.file = pack.text(position.file());
  error.line = position.line();
  error.column = position.column();
  Symbol root = kNone;
  for (std::uint32_t run = 0; sources->roots() != nullptr && run < sources->roots()->size();
       ++run) {
    const fb::RootRun& each = *sources->roots()->Get(run);
    root = each.first() <= index ? each.name() : root;
  }
  error.root = root == kNone ? "" : pack.text(root);
}

bool failForResult(Vm& vm, Value result) {
  return vm.fail(result.isUndefined()
                     ? "the event needs a result, but none was returned"
                     : concat("the event cannot return ", describeType(vm, result)),
                 ErrorCode::WrongType);
}

#ifdef __cpp_exceptions
void failForException(Vm& vm, const std::exception* exception) {
  if (exception == nullptr) {
    vm.fail("the host threw an exception", ErrorCode::HostFailed);
    return;
  }
  // A dynamic_cast would fault on a class that was compiled without run-time type information.
  try {
    throw;
  } catch (const ScriptFailure&) {
    vm.fail(exception->what());
  } catch (...) {
    vm.fail(concat("the host threw an exception: ", exception->what()), ErrorCode::HostFailed);
  }
}
#endif

void reportFailure(Vm& vm, const fb::Callback& callback, Frame& frame) {
  ScriptError error;
  error.effect = describeValue(vm, effectValue(frame.listener->effect));
  error.event = vm.pack.text(vm.pack.event(callback.event()).name());
  if (frame.error) {
    error.message = std::move(frame.error->message);
    error.code = frame.error->code;
  }
  locate(vm.pack, callback.script(), vm.instructionOf(frame.current), error);
  vm.stepsLeft -= kStepsForError;
  vm.lastError = error;
  if (vm.linkage.onError) {
    vm.linkage.onError(error);
  }
}

Value runCallback(Vm& vm, Firing& firing, const Listener& listener, const fb::Callback& callback) {
  Frame frame(listener, firing.arguments(), firing.origin);
  Frame* caller = enterFrame(vm, frame);
  Value result;
  const bool succeeded = runInFrame(vm, frame, firing, callback.script(), result);
  vm.frame = caller;
  if (!succeeded) [[unlikely]] {
    ++firing.errors;
    reportFailure(vm, callback, frame);
    return {};
  }
  return result;
}

}  // namespace fxdb::detail
