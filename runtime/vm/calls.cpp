#include "runtime/vm/calls.h"

#include <algorithm>
#include <utility>

#include "runtime/format/names.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/conversions.h"

namespace fxdb::detail {
namespace {

std::string describeParameter(const Vm& vm, const fb::CallSite& site,
                              const fb::Parameter& parameter) {
  return concat("argument '", vm.pack.text(parameter.name()), "' of ",
                vm.pack.text(vm.pack.function(site.function()).name()));
}

bool fitsOptional(Vm& vm, const fb::Parameter& parameter, Value argument) {
  const fb::Shape& shape = vm.pack.shapes[parameter.shape()];
  return allows(shape, typeOf(argument)) ||
         (argument.kind() == ValueKind::String && convertSlowly(vm, shape, argument));
}

/// What one call passes.
struct Passed {
  std::span<Value> arguments;
  std::uint64_t tags;
};

/// Turns the strings that spell a tag of the function into tags, but for those that its required
/// parameters need. False if there are none.
FXDB_COLD bool takeOutTags(const Vm& vm, const fb::CallSite& site, Passed& passed) {
  const std::uint64_t own = vm.pack.function(site.function()).tags();
  const auto tagOf = [&](Value argument) { return own == 0 ? 0 : own & tagSpeltBy(vm, argument); };
  auto unfilled = std::ranges::count(vm.linkage.functions[site.function()].parameters,
                                     fb::Passing::Required, &fb::Parameter::passing) -
                  std::ranges::count(passed.arguments, std::uint64_t{0}, tagOf);
  std::size_t kept = 0;
  for (const Value argument : passed.arguments) {
    const std::uint64_t tag = tagOf(argument);
    if (tag == 0 || unfilled-- > 0) {
      passed.arguments[kept++] = argument;
    } else {
      passed.tags |= tag;
    }
  }
  return kept < std::exchange(passed.arguments, passed.arguments.first(kept)).size();
}

/// Tags that were not literals are looked for only once the arguments fail to fit as they stand.
/// That costs an ordinary call nothing, and a parameter that takes any text never loses it.
bool matchAndCall(Vm& vm, const fb::CallSite& site, Passed passed, Value& result) {
  const BoundFunction& function = vm.linkage.functions[site.function()];
  const auto misfit = [&](const fb::Parameter& parameter, Value argument) {
    return takeOutTags(vm, site, passed)
               ? matchAndCall(vm, site, passed, result)
               : failConversion(vm, describeParameter(vm, site, parameter),
                                vm.pack.shapes[parameter.shape()], argument);
  };
  UninitializedValues<kMaxParameters> matched;
  std::size_t count = 0;
  std::span<Value> left = passed.arguments;
  std::span<Value> rest;
  for (const fb::Parameter& parameter : function.parameters) {
    const fb::Shape& shape = vm.pack.shapes[parameter.shape()];
    if (parameter.passing() == fb::Passing::Rest) {
      rest = std::exchange(left, {});
      const auto wrong =
          std::ranges::find_if_not(rest, [&](Value& each) { return convert(vm, shape, each); });
      if (wrong != rest.end()) {
        return misfit(parameter, *wrong);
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
    if (!convert(vm, shape, slot)) {
      return misfit(parameter, slot);
    }
  }
  if (!left.empty() && takeOutTags(vm, site, passed)) [[unlikely]] {
    return matchAndCall(vm, site, passed, result);
  }
  const Call call = MachineAccess::call(vm, {matched.data(), count}, rest, passed.tags);
  return callHost(vm, function.callable, call, result) && vm.spend(1);
}

}  // namespace

std::uint64_t tagSpeltBy(const Vm& vm, Value value) {
  if (value.kind() != ValueKind::String) {
    return 0;
  }
  const std::string_view text = vm.text(value);
  const auto names = spanOf(vm.pack.api->tags());
  const auto found =
      std::ranges::find_if(names, [&](Symbol name) { return vm.pack.text(name) == text; });
  return found == names.end() ? 0 : std::uint64_t{1} << (found - names.begin());
}

bool callFunction(Vm& vm, const fb::CallSite& site, Value* arguments, Value& result) {
  if (vm.linkage.functions[site.function()].callable.thunk == nullptr) {
    return vm.fail(concat("the host does not bind the function '",
                          vm.pack.text(vm.pack.function(site.function()).name()), "'"),
                   ErrorCode::Unbound);
  }
  return matchAndCall(vm, site, {{arguments, site.argument_count()}, site.tags()}, result);
}

}  // namespace fxdb::detail
