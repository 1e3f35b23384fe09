#include "runtime/vm/callbacks.h"

#include <exception>
#include <utility>

#include "runtime/format/names.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/coroutine.h"
#include "runtime/vm/interpreter.h"
#include "runtime/vm/script_failure.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

/// Keeps callbacks that fail and call each other from flooding the host with reports.
constexpr std::int64_t kStepsForError = 1000;

bool checkArguments(Vm& vm, Firing& firing) {
  const auto declared = spanOf(firing.event.arguments());
  if (firing.count > (firing.event.custom_inputs() ? kMaxEventArguments : declared.size())) {
    return vm.fail("the event was given more values than it has inputs");
  }
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const fb::Shape& shape = vm.pack.shapes[declared[index].shape()];
    Value& argument = firing.arguments[index];
    if (argument.isUndefined() ? !allows(shape, kUndefinedType) : !convert(vm, shape, argument)) {
      return failConversion(vm, concat("$", vm.pack.text(declared[index].name())), shape, argument);
    }
  }
  return true;
}

bool checkResult(Vm& vm, const fb::Event& event, Value result) {
  if (allows(vm.pack.shapes[event.result()], typeOf(result))) {
    return true;
  }
  return vm.fail(result.isUndefined()
                     ? "the event needs a result, but none was returned"
                     : concat("the event cannot return ", describeType(vm, result)));
}

void restore(Vm& vm, Coroutine& coroutine) {
  vm.frame->resumeAt = std::exchange(coroutine.next, 0);
  for (std::size_t index = 0; vm.frame->resumeAt != 0 && index < coroutine.registers.size();
       ++index) {
    vm.frame->registers[index] =
        vm.checked(vm.heap.thaw(coroutine.registers[index], coroutine.blob));
  }
}

void save(const Vm& vm, std::size_t registers, Coroutine& coroutine) {
  coroutine.next = vm.frame->resumeAt;
  coroutine.registers.clear();
  coroutine.blob.clear();
  for (std::size_t index = 0; coroutine.isSuspended() && index < registers; ++index) {
    coroutine.registers.push_back(vm.heap.freeze(vm.frame->registers[index], coroutine.blob));
  }
}

bool runScript(Vm& vm, const fb::Script& script, Coroutine* coroutine, Value& result) {
  vm.frame->registers = vm.registerStack.data() + vm.registersInUse;
  std::fill_n(vm.frame->registers, script.registers(), Value{});
  vm.registersInUse += script.registers();
  if (coroutine != nullptr) {
    restore(vm, *coroutine);
  }
  bool finished = false;
  try {
    finished = execute(vm, script, result);
  } catch (const ScriptFailure& failure) {
    vm.fail(failure.what());
  } catch (const std::exception& exception) {
    vm.fail(concat("the host threw an exception: ", exception.what()));
  } catch (...) {
    vm.fail("the host threw an exception");
  }
  vm.registersInUse -= script.registers();
  finished = finished && !vm.frame->error;
  if (finished && coroutine != nullptr) {
    save(vm, script.registers(), *coroutine);
  }
  return finished;
}

bool runInFrame(Vm& vm, Firing& firing, const fb::Callback& callback, Value& result) {
  if (vm.callbackDepth > vm.limits.depth) {
    return vm.fail(concat("callbacks are nested more than the limit of ",
                          std::to_string(vm.limits.depth), " deep"));
  }
  return checkArguments(vm, firing) &&
         (callback.script() == kNone ||
          runScript(vm, vm.pack.scripts[callback.script()], firing.coroutine, result)) &&
         checkResult(vm, firing.event, result);
}

[[gnu::cold, gnu::noinline]] void report(Vm& vm, const Firing& firing, const fb::Callback& callback,
                                         Frame& frame) {
  ScriptError error;
  error.effect = describeValue(vm, effectValue(frame.listener->effect));
  error.event = vm.pack.text(firing.event.name());
  error.message = std::move(frame.error).value_or("");
  locate(vm.pack, callback.script(), frame.current, error);
  vm.stepsLeft -= kStepsForError;
  vm.lastError = error;
  if (vm.linkage.onError) {
    vm.linkage.onError(error);
  }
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
}

Value runCallback(Vm& vm, Firing& firing, const Listener& listener, const fb::Callback& callback) {
  if (vm.callbackDepth == 0) {
    vm.stepsLeft = vm.limits.steps;
    vm.heap.renewAllowance();
  }
  const Value self = listener.self.isUndefined() ? effectValue(listener.effect) : listener.self;
  Frame frame{&listener, firing.arguments, {self, listener.state, listener.holder, firing.origin}};
  Frame* caller = std::exchange(vm.frame, &frame);
  ++vm.callbackDepth;
  Value result;
  const bool succeeded = runInFrame(vm, firing, callback, result);
  --vm.callbackDepth;
  vm.frame = caller;
  if (!succeeded) {
    ++firing.errors;
    report(vm, firing, callback, frame);
    return {};
  }
  return result;
}

}  // namespace fxdb::detail
