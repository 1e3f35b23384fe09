#include <algorithm>
#include <array>

#include "runtime/platform/compiler.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/globals.h"
#include "runtime/vm/handlers.h"
#include "runtime/vm/vm.h"

namespace fxdb::detail {
namespace {

/// Stores what the host gave, unless it failed.
FXDB_ALWAYS_INLINE inline Step* accept(Value result, Step* step, Value* registers, Vm& vm) {
  registerAt(registers, step->a) = copyOf(result);
  if (vm.frame->error) [[unlikely]] {
    return nullptr;
  }
  return proceed(step + 1, registers, vm);
}

FXDB_ALWAYS_INLINE inline Value callWith(Vm& vm, const BoundCallable& callable,
                                         std::span<const Value> arguments,
                                         std::span<const Value> rest, std::uint64_t tags) {
  Call call = MachineAccess::call(vm, arguments, rest, tags);
  return callable.thunk(callable.closure, call);
}

template <bool MayBeBuilt>
Step* loadGlobal(Step* step, Value* registers, Vm& vm) {
  if (MayBeBuilt && isOnHeap(vm.globals[step->b])) {
    return interpret(step, registers, vm);
  }
  registerAt(registers, step->a) = copyOf(vm.globals[step->b]);
  return proceed(step + 1, registers, vm);
}

// The owner of a member nearly always has the type that it had the last time. So the step keeps a
// handler for that type, until it meets another.

Step* learnMember(Step* step, Value* registers, Vm& vm);

template <bool Direct>
Step* readHostMember(Step* step, Value* registers, Vm& vm) {
  const Value& owner = registerAt(registers, step->b);
  const BoundCallable& read = step->accessor->read;
  if (metaOf(owner) != step->accessor->ownerMeta) [[unlikely]] {
    return learnMember(step, registers, vm);
  }
  vm.frame->current = step;
  const Value result = Direct ? read.direct(read.closure, *vm.machine, payloadOf(owner), 0, 0)
                              : callWith(vm, read, {&owner, 1}, {}, 0);
  return accept(result, step, registers, vm);
}

Step* readStateKey(Step* step, Value* registers, Vm& vm) {
  const Value* stored = vm.states->findPlain(registerAt(registers, step->b), step->key);
  if (stored == nullptr) [[unlikely]] {
    return learnMember(step, registers, vm);
  }
  registerAt(registers, step->a) = copyOf(*stored);
  return proceed(step + 1, registers, vm);
}

Step* learnMember(Step* step, Value* registers, Vm& vm) {
  const Value& owner = registerAt(registers, step->b);
  const Accessor* accessor = vm.linkage.findAccessor(step->c, typeOf(owner));
  if (accessor != nullptr && accessor->read.thunk != nullptr) {
    step->accessor = accessor;
    step->run = accessor->read.direct != nullptr ? readHostMember<true> : readHostMember<false>;
  } else if (owner.kind() == ValueKind::State && vm.valueRules == nullptr) {
    step->key = vm.pack.members[step->c];
    step->run = readStateKey;
  }
  return interpret(step, registers, vm);
}

template <From Source>
Step* writeStateKey(Step* step, Value* registers, Vm& vm) {
  const Value value = copyOf(inputAt<Source>(*step, registers, step->c));
  Value* stored = vm.states->findPlain(registerAt(registers, step->a), vm.pack.members[step->b]);
  if (stored == nullptr || metaOf(*stored) != metaOf(value) || vm.valueRules != nullptr) {
    return interpret(step, registers, vm);
  }
  *stored = value;
  return proceed(step + 1, registers, vm);
}

FXDB_ALWAYS_INLINE inline Step* finishCall(Value result, Step* step, Value* registers, Vm& vm) {
  if (!vm.spend(1)) [[unlikely]] {
    return nullptr;
  }
  return accept(result, step, registers, vm);
}

/// A fraction is truncated, as it is for any parameter that is an integer in C++.
FXDB_ALWAYS_INLINE inline bool unwrap(const Expectation& expectation, const Value& argument,
                                      std::int64_t& payload) {
  payload = payloadOf(argument);
  if (metaOf(argument) != expectation.meta) [[unlikely]] {
    if (!argument.isNumber() || expectation.meta != metaOf(Value::integer(0))) {
      return false;
    }
    payload /= metaOf(argument);
  }
  return expectation.covers(payload);
}

template <std::size_t Count>
Step* callDirectly(Step* step, Value* registers, Vm& vm) {
  const BoundFunction& function = *step->function;
  const Value* arguments = &registerAt(registers, step->b);
  std::array<std::int64_t, kMaxDirectParameters> payloads = {};
  FXDB_UNROLL(4)
  for (std::size_t index = 0; index != Count; ++index) {
    if (!unwrap(function.expectations[index], arguments[index], payloads[index])) [[unlikely]] {
      return interpret(step, registers, vm);
    }
  }
  vm.frame->current = step;
  const Value result = function.callable.direct(function.callable.closure, *vm.machine, payloads[0],
                                                payloads[1], payloads[2]);
  return finishCall(result, step, registers, vm);
}

/// For a call that gives each argument to the next parameter, and leaves out none that is needed.
template <bool HasRest>
Step* callInPlace(Step* step, Value* registers, Vm& vm) {
  const BoundFunction& function = *step->function;
  const fb::CallSite& site = vm.pack.callSites[step->c];
  const std::span<const Value> arguments(&registerAt(registers, step->b), site.argument_count());
  const std::size_t named = HasRest ? function.parameters.size() - 1 : arguments.size();
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::size_t parameter = HasRest ? std::min(index, named) : index;
    if (!function.expectations[parameter].isMetBy(arguments[index]) &&
        !fitsAsItIs(vm, vm.pack.shapes[function.parameters[parameter].shape()], arguments[index])) {
      return interpret(step, registers, vm);
    }
  }
  vm.frame->current = step;
  const Value result = callWith(vm, function.callable, arguments.first(named),
                                arguments.subspan(named), site.tags());
  return finishCall(result, step, registers, vm);
}

Handler chooseCall(Step& step, const fb::CallSite& site, const BoundFunction& function) {
  constexpr std::array<Handler, kMaxDirectParameters + 1> kDirectCalls = {
      callDirectly<0>, callDirectly<1>, callDirectly<2>, callDirectly<3>};
  const auto parameters = function.parameters;
  const std::size_t count = site.argument_count();
  const auto named = static_cast<std::size_t>(
      std::ranges::find(parameters, fb::Passing::Rest, &fb::Parameter::passing) -
      parameters.begin());
  step.function = &function;
  if (function.callable.thunk == nullptr) {
    return nullptr;
  }
  if (count > named) {
    return named + 1 == parameters.size() ? callInPlace<true> : nullptr;
  }
  if (function.callable.direct != nullptr && count == parameters.size()) {
    return kDirectCalls[count];
  }
  const bool lacksOne = std::ranges::count(parameters.subspan(count), fb::Passing::Required,
                                           &fb::Parameter::passing) != 0;
  return lacksOne ? nullptr : callInPlace<false>;
}

}  // namespace

Handler chooseHostHandler(const Draft& draft, const PackData& pack, const Linkage& linkage) {
  const fb::Instruction& instruction = draft.instruction();
  switch (opOf(instruction)) {
    case Op::LoadGlobal:
      return mayBeBuilt(pack, instruction.b()) ? loadGlobal<true> : loadGlobal<false>;
    case Op::GetMember:
      return isConstant(instruction.b()) ? nullptr : learnMember;
    case Op::SetMember:
      if (linkage.findAccessor(instruction.b(), kStateType) != nullptr) {
        return nullptr;
      }
      return isConstant(instruction.c()) ? writeStateKey<From::Constant>
                                         : writeStateKey<From::Register>;
    case Op::Call: {
      const fb::CallSite& site = pack.callSites[instruction.c()];
      return chooseCall(draft.step, site, linkage.functions[site.function()]);
    }
    default:
      return nullptr;
  }
}

}  // namespace fxdb::detail
