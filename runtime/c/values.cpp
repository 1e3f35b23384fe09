// Making and reading a machine's values, and changing its effect states.

#include <span>
#include <utility>
#include <vector>

#include "runtime/c/arguments.h"
#include "runtime/c/data.h"
#include "runtime/c/machine_body.h"
#include "runtime/c/packs.h"
#include "runtime/format/names.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/host_values.h"

namespace fxdb::c {
namespace {

/// For a function whose output is the value that `build` gives.
template <typename Build>
fxdb_status produce(fxdb_machine* machine, fxdb_value* value, const Build& build) {
  return guard([&] {
    auto& result = output(value, "value");
    const auto body = useMachine(machine);
    result = body->toC(body->checked(build(*body)));
  });
}

Value valueOfPart(MachineBody& body, const Part& part, const char* path) {
  if (const std::optional<Effect> effect = part.effect()) {
    return body.machine->value(*effect);
  }
  if (const std::optional<bool> truth = part.boolean()) {
    return Value::boolean(*truth);
  }
  if (const std::optional<Fraction> number = part.fraction()) {
    return body.machine->value(*number);
  }
  if (const std::optional<std::string_view> text = part.text()) {
    return body.machine->value(*text);
  }
  if (part.value() == nullptr) {
    fail(FXDB_WRONG_TYPE, detail::concat("the data at '", path, "' is not a single value"));
  }
  return body.read(part.value(), path);
}

Value makeEnumerator(MachineBody& body, std::string_view type, std::string_view name) {
  const detail::PackData& pack = body.vm().pack;
  const std::optional<detail::TypeId> id = pack.findType(type);
  if (!id || pack.type(*id).form() != fb::Form::Enumeration) {
    fail(FXDB_NOT_FOUND, detail::concat("the API has no enumeration '", type, "'"));
  }
  Value spelling = body.checked(body.machine->value(name));
  detail::admit(body.vm(), spelling);
  const std::optional<Value> found = detail::findEnumerator(body.vm(), spelling, *id);
  if (!found) {
    fail(FXDB_NOT_FOUND, detail::concat("the enumeration ", type, " has no value '", name, "'"));
  }
  return *found;
}

std::span<const Value> readList(const MachineBody& body, const fxdb_value* list) {
  return body.vm().cells(body.read(list, "list", ValueKind::List, "a list"));
}

}  // namespace
}  // namespace fxdb::c

using namespace fxdb::c;

fxdb_status fxdb_make_number(fxdb_machine* machine, double number, fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) { return body.machine->value(number); });
}

fxdb_status fxdb_make_string(fxdb_machine* machine, const char* text, size_t size,
                             fxdb_value* value) {
  return produce(machine, value,
                 [&](MachineBody& body) { return body.machine->value(readText(text, size)); });
}

fxdb_status fxdb_make_list(fxdb_machine* machine, const fxdb_value* values, size_t count,
                           fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    return body.machine->value(body.readAll(values, count, "values"));
  });
}

fxdb_status fxdb_make_object(fxdb_machine* machine, const char* const* names,
                             const fxdb_value* values, size_t count, fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    return body.machine->object(body.readNamed(names, values, count));
  });
}

fxdb_status fxdb_make_record(fxdb_machine* machine, const char* type, const fxdb_value* values,
                             size_t count, fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    const std::string_view name = readName(type, "type");
    return body.machine->record(name, body.readAll(values, count, "values"));
  });
}

fxdb_status fxdb_make_enumerator(fxdb_machine* machine, const char* type, const char* name,
                                 fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    const std::string_view enumeration = readName(type, "type");
    return makeEnumerator(body, enumeration, readName(name, "name"));
  });
}

fxdb_status fxdb_make_handle(fxdb_machine* machine, const char* type, int64_t id,
                             fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    const fxdb::Value handle = body.makeHandle(readName(type, "type"), id);
    if (handle.isUndefined()) {
      fail(FXDB_NOT_FOUND, fxdb::detail::concat("the API has no handle type '", type, "'"));
    }
    return handle;
  });
}

fxdb_status fxdb_make_from_data(fxdb_machine* machine, const fxdb_data* data, const char* path,
                                fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    return valueOfPart(body, findData(data, path).part, path);
  });
}

fxdb_status fxdb_value_double(fxdb_machine* machine, const fxdb_value* value, double* number) {
  return guard([&] {
    auto& result = output(number, "number");
    const auto body = useMachine(machine);
    const bool isFloat = notNull(value, "value")->kind == FXDB_FLOAT;
    const auto kind = isFloat ? fxdb::ValueKind::Float : fxdb::ValueKind::Number;
    result = body->machine->as<double>(body->read(value, "value", kind, "a number")).value();
  });
}

fxdb_status fxdb_value_text(fxdb_machine* machine, const fxdb_value* value, fxdb_text* text) {
  return guard([&] {
    auto& result = output(text, "text");
    const auto body = useMachine(machine);
    if (notNull(value, "value")->kind == FXDB_ENUMERATOR) {
      const fxdb::Value enumerator = body->read(value, "value");
      result = lend(body->vm().pack.enumeratorName(fxdb::detail::typeOf(enumerator),
                                                   fxdb::detail::lowHalf(enumerator)));
      return;
    }
    result = lend(body->vm().text(body->read(value, "value", fxdb::ValueKind::String, "a string")));
  });
}

fxdb_status fxdb_value_count(fxdb_machine* machine, const fxdb_value* list, size_t* count) {
  return guard([&] {
    auto& result = output(count, "count");
    result = readList(*useMachine(machine), list).size();
  });
}

fxdb_status fxdb_value_at(fxdb_machine* machine, const fxdb_value* list, size_t position,
                          fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    const auto elements = readList(body, list);
    if (position >= elements.size()) {
      failFor(FXDB_OUT_OF_RANGE, "position", "is past the end of the list");
    }
    return elements[position];
  });
}

fxdb_status fxdb_value_get(fxdb_machine* machine, const fxdb_value* owner, const char* key,
                           fxdb_value* value) {
  return produce(machine, value, [&](MachineBody& body) {
    const std::string_view name = readName(key, "key");
    return body.machine->get(body.read(owner, "owner"), name);
  });
}

fxdb_status fxdb_value_keys(fxdb_machine* machine, const fxdb_value* owner, fxdb_data** keys) {
  return guard([&] {
    auto& result = output(keys, "keys");
    const auto body = useMachine(machine);
    result = giveData(namesNode(body->checked(body->machine->keys(body->read(owner, "owner")))));
  });
}

fxdb_status fxdb_value_entry(fxdb_machine* machine, const fxdb_value* effect, fxdb_data** entry) {
  return guard([&] {
    auto& result = output(entry, "entry");
    const auto body = useMachine(machine);
    result = giveEntry(body->machine->pack(), body->readEffect(effect).entry());
  });
}

fxdb_status fxdb_value_type(fxdb_machine* machine, const fxdb_value* value, fxdb_text* type) {
  return guard([&] {
    auto& result = output(type, "type");
    const auto body = useMachine(machine);
    result = lend(body->machine->typeName(body->read(value, "value")));
  });
}

fxdb_status fxdb_value_equal(fxdb_machine* machine, const fxdb_value* left, const fxdb_value* right,
                             int32_t* answer) {
  return guard([&] {
    auto& result = output(answer, "answer");
    const auto body = useMachine(machine);
    const fxdb::Value first = body->read(left, "left");
    result = body->machine->equal(first, body->read(right, "right")) ? 1 : 0;
  });
}

fxdb_status fxdb_value_describe(fxdb_machine* machine, const fxdb_value* value, fxdb_data** text) {
  return guard([&] {
    auto& result = output(text, "text");
    const auto body = useMachine(machine);
    result = giveData({body->machine->describe(body->read(value, "value"))});
  });
}

fxdb_status fxdb_state_create(fxdb_machine* machine, fxdb_value* state) {
  return guard([&] {
    auto& result = output(state, "state");
    const auto body = useMachine(machine);
    result = body->toC(body->machine->createState());
  });
}

fxdb_status fxdb_state_release(fxdb_machine* machine, const fxdb_value* state) {
  return guard([&] {
    const auto body = useMachine(machine);
    body->machine->releaseState(body->read(state, "state"));
    body->checkCalls();
  });
}

fxdb_status fxdb_state_set(fxdb_machine* machine, const fxdb_value* state, const char* key,
                           const fxdb_value* value) {
  return guard([&] {
    const auto body = useMachine(machine);
    const fxdb::Value owner = body->read(state, "state");
    const std::string_view name = readName(key, "key");
    body->checked(body->machine->set(owner, name, body->read(value, "value")));
  });
}

fxdb_status fxdb_state_remove(fxdb_machine* machine, const fxdb_value* state, const char* key) {
  return guard([&] {
    const auto body = useMachine(machine);
    const fxdb::Value owner = body->read(state, "state");
    body->checked(body->machine->remove(owner, readName(key, "key")));
  });
}
