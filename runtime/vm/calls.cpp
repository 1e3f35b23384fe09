#include "runtime/vm/calls.h"

#include "runtime/format/names.h"
#include "runtime/vm/conversions.h"

namespace fxdb::detail {
namespace {

std::string describeParameter(const Vm& vm, const fb::CallSite& site,
                              const fb::Parameter& parameter) {
  return concat("argument '", vm.pack.text(parameter.name()), "' of ",
                vm.pack.text(vm.pack.function(site.function()).name()));
}

bool convertArgument(Vm& vm, const fb::CallSite& site, const fb::Parameter& parameter,
                     Value& argument) {
  const fb::Shape& shape = vm.pack.shapes[parameter.shape()];
  return convert(vm, shape, argument) ||
         failConversion(vm, describeParameter(vm, site, parameter), shape, argument);
}

bool fitsOptional(Vm& vm, const fb::Parameter& parameter, Value argument) {
  const fb::Shape& shape = vm.pack.shapes[parameter.shape()];
  return allows(shape, typeOf(argument)) ||
         (argument.kind() == ValueKind::String && convertSlowly(vm, shape, argument));
}

}  // namespace

bool callFunction(Vm& vm, const fb::CallSite& site, Value* arguments, Value& result) {
  const BoundFunction& function = vm.linkage.functions[site.function()];
  if (function.callable.thunk == nullptr) {
    return vm.fail(concat("the host does not bind the function '",
                          vm.pack.text(vm.pack.function(site.function()).name()), "'"));
  }
  UninitializedValues<kMaxParameters> matched;
  std::size_t count = 0;
  std::span<Value> left(arguments, site.argument_count());
  std::span<Value> rest;
  for (const fb::Parameter& parameter : function.parameters) {
    if (parameter.passing() == fb::Passing::Rest) {
      rest = left;
      for (Value& argument : rest) {
        if (!convertArgument(vm, site, parameter, argument)) {
          return false;
        }
      }
      break;
    }
    Value& slot = matched[count++];
    slot = {};
    if (left.empty() && parameter.passing() == fb::Passing::Required) {
      return vm.fail(concat(describeParameter(vm, site, parameter), " is missing"));
    }
    if (left.empty() ||
        (parameter.passing() == fb::Passing::IfTypeFits && !fitsOptional(vm, parameter, left[0]))) {
      continue;
    }
    slot = copyOf(left[0]);
    left = left.subspan(1);
    if (!convertArgument(vm, site, parameter, slot)) {
      return false;
    }
  }
  const Call call = MachineAccess::call(vm, {matched.data(), count}, rest, site.tags());
  return callHost(vm, function.callable, call, result) && vm.spend(1);
}

}  // namespace fxdb::detail
