#include "runtime/c/hosts.h"

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "runtime/binding/bindings.h"
#include "runtime/c/arguments.h"
#include "runtime/c/data.h"
#include "runtime/format/names.h"
#include "runtime/vm/conversions.h"

namespace fxdb::c {
namespace {

/// One binding of one machine.
struct BoundCallback {
  MachineBody* machine;
  Callback<fxdb_binding> callback;
  std::size_t arity;
  std::string name;
  /// Null if the result is not used.
  const fb::Shape* result;
};

/// C's types cannot be compared with the API's when it is bound, so each result is checked.
Value readResult(const BoundCallback& bound, const fxdb_value& given) {
  if (bound.result == nullptr) {
    return {};
  }
  detail::Vm& vm = bound.machine->vm();
  Value result = bound.machine->read(&given, "result");
  const bool fits = result.isUndefined() ? detail::allows(*bound.result, detail::kUndefinedType)
                                         : detail::convert(vm, *bound.result, result);
  if (!fits) {
    detail::failConversion(vm, detail::concat("the result of ", bound.name), *bound.result, result);
  }
  return result;
}

fxdb_status callWithArguments(const BoundCallback& bound, const Call& call, fxdb_value& result) {
  MachineBody& machine = *bound.machine;
  const std::size_t count = bound.arity + call.rest().size();
  std::array<fxdb_value, detail::kMaxParameters> few;
  std::vector<fxdb_value> many(count > few.size() ? count : 0);
  fxdb_value* arguments = many.empty() ? few.data() : many.data();
  for (std::size_t index = 0; index < count; ++index) {
    arguments[index] =
        machine.toC(index < bound.arity ? call[index] : call.rest()[index - bound.arity]);
  }
  const Override current(machine.call, &call);
  return bound.callback.function(bound.callback.user, machine.handle, arguments, count, &result);
}

Value callBinding(void* closure, Call& call) {
  const auto& bound = *static_cast<const BoundCallback*>(closure);
  // What `user` points at may have gone with the machine.
  if (!isLiveHandle(bound.machine->handle)) {
    call.fail("the machine has been freed");
    return {};
  }
  const std::uint64_t failuresBefore = failureCount();
  fxdb_value given = {};
  fxdb_status status = callWithArguments(bound, call, given);
  Value result;
  if (status == FXDB_OK) {
    status = guard([&] { result = readResult(bound, given); });
  }
  if (status != FXDB_OK) {
    call.fail(explainStatus(status, failuresBefore));
  }
  return result;
}

detail::Callable callableOf(BoundCallback bound) {
  if (bound.callback.function == nullptr) {
    return {};
  }
  const detail::NativeType any = detail::describeNative<Value>();
  std::vector<detail::NativeType> parameters(bound.arity, any);
  return {callBinding, std::make_shared<BoundCallback>(std::move(bound)), std::move(parameters),
          any};
}

const fb::Shape* resultOfFunction(const detail::PackData& pack, std::string_view name) {
  for (const fb::Function* function : *pack.api->functions()) {
    if (pack.text(function->name()) == name) {
      return &pack.shapes[function->result()];
    }
  }
  return nullptr;
}

/// The type declares the member, or inherits it, unless only the types that extend it have it.
const fb::Shape* shapeOfMember(const detail::PackData& pack, std::string_view type,
                               std::string_view name) {
  const std::optional<detail::TypeId> id = pack.findType(type);
  for (std::size_t each = id.value_or(pack.typeCount()); each < pack.typeCount(); ++each) {
    const fb::NamedType& candidate = pack.type(static_cast<std::uint32_t>(each));
    if (each != *id && candidate.family() != pack.type(*id).family()) {
      continue;
    }
    for (const fb::Member& member : detail::spanOf(candidate.members())) {
      if (pack.text(member.name()) == name) {
        return &pack.shapes[member.shape()];
      }
    }
  }
  return nullptr;
}

/// The types of one family get one key, as if they were one C++ type, so that they share their ids.
void bindHandleTypes(const detail::PackData& pack, detail::Bindings& bindings) {
  for (detail::TypeId type = detail::kFirstNamedType; type < pack.typeCount(); ++type) {
    const std::uint32_t family = pack.type(type).family();
    if (pack.type(type).form() == fb::Form::Handle && family > detail::kStateType &&
        family <= type) {
      const detail::NativeKey key = {std::uint64_t{family} << 32U, &pack.type(family)};
      bindings.types[std::string(pack.typeName(type))] = {.key = key};
    }
  }
}

void reportError(MachineBody& machine, Callback<fxdb_error_handler> handler,
                 const ScriptError& error) {
  machine.callLocked([&] {
    const std::unique_ptr<const void, bool (*)(const void*)> data(giveData(errorNode(error)),
                                                                  removeHandle);
    handler.function(handler.user, static_cast<const fxdb_data*>(data.get()));
  });
}

}  // namespace

Host hostFor(MachineBody& machine, const Pack& pack, const Body<fxdb_host>& given) {
  const detail::PackData& data = detail::PackAccess::data(pack);
  Host host(given.api);
  detail::Bindings& bindings = detail::MachineAccess::bindings(host);
  bindHandleTypes(data, bindings);
  for (const auto& [name, function] : given.functions) {
    bindings.functions[name] = callableOf(
        {&machine, function.binding, function.arity, name, resultOfFunction(data, name)});
  }
  for (const auto& [key, member] : given.members) {
    const auto& [type, name] = key;
    const std::string path = detail::concat(type, ".", name);
    bindings.members[type][name] = {
        callableOf({&machine, member.read, 1, path, shapeOfMember(data, type, name)}),
        callableOf({&machine, member.write, 2, path, nullptr})};
  }
  if (given.onError.function != nullptr) {
    host.onError([&machine, handler = given.onError](const ScriptError& error) {
      reportError(machine, handler, error);
    });
  }
  if (given.random.function != nullptr) {
    host.randomSource([&machine, source = given.random] {
      std::uint32_t number = 0;
      machine.callLocked([&] { number = source.function(source.user); });
      return number;
    });
  }
  return host;
}

}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_host_create(const char* api, fxdb_host** host) {
  return guard([&] {
    auto& result = output(host, "host");
    result = give<fxdb_host>({std::string(readName(api, "api"))});
  });
}

fxdb_status fxdb_host_function(fxdb_host* host, const char* name, uint32_t arity,
                               fxdb_binding binding, void* user) {
  return guard([&] {
    const auto body = use(host, "host");
    const std::string key(readName(name, "name"));
    if (arity > fxdb::detail::kMaxParameters) {
      failFor(FXDB_OUT_OF_RANGE, "arity", "is more than a function can have");
    }
    body->functions[key] = {arity, {notNull(binding, "binding"), user}};
  });
}

fxdb_status fxdb_host_member(fxdb_host* host, const char* type, const char* name, fxdb_binding read,
                             fxdb_binding write, void* user) {
  return guard([&] {
    const auto body = use(host, "host");
    const std::pair<std::string, std::string> key = {notNull(type, "type"), notNull(name, "name")};
    if (read == nullptr && write == nullptr) {
      failFor(FXDB_INVALID_ARGUMENT, "read", "and 'write' are both null");
    }
    body->members[key] = {{read, user}, {write, user}};
  });
}

fxdb_status fxdb_host_on_error(fxdb_host* host, fxdb_error_handler handler, void* user) {
  return guard([&] { use(host, "host")->onError = {notNull(handler, "handler"), user}; });
}

fxdb_status fxdb_host_random(fxdb_host* host, fxdb_random_source source, void* user) {
  return guard([&] { use(host, "host")->random = {notNull(source, "source"), user}; });
}
