#include "runtime/c/machine_body.h"

#include "runtime/c/arguments.h"
#include "runtime/format/names.h"
#include "runtime/vm/host_values.h"

namespace fxdb::c {
namespace {

static_assert(FXDB_FLOAT == static_cast<int>(ValueKind::Float),
              "a kind has the number of its ValueKind");

/// The VM trusts a value's bits, so they come back only with a hash of them and of their Machine.
/// That catches mistakes. It is no defence against the game itself.
std::uint32_t sealOf(const detail::Vm& vm, const fxdb_value& value) {
  std::uint64_t hash = vm.identity;
  for (const std::int64_t word : {value.number, value.denominator, std::int64_t{value.kind}}) {
    hash = (hash ^ (hash >> 32U) ^ static_cast<std::uint64_t>(word)) * 0x9E3779B97F4A7C15U;
  }
  return static_cast<std::uint32_t>(hash >> 32U);
}

Value readNumber(const fxdb_value& given, const char* name) {
  if (given.denominator == 0 || given.denominator == 1) {
    return Value::integer(given.number);
  }
  const Value number = Value::number({given.number, given.denominator});
  if (number.isUndefined()) {
    failFor(FXDB_OUT_OF_RANGE, name, "is a fraction that does not fit");
  }
  return number;
}

}  // namespace

fxdb_value MachineBody::toC(Value value) const {
  if (value.isUndefined()) {
    return {};
  }
  if (value.isBoolean()) {
    return fxdb_boolean(value.asBoolean() ? 1 : 0);
  }
  fxdb_value result = {static_cast<std::int32_t>(value.kind()), 0, detail::payloadOf(value),
                       detail::metaOf(value)};
  result.seal = value.isNumber() ? 0 : sealOf(vm(), result);
  return result;
}

Value MachineBody::read(const fxdb_value* value, const char* name) const {
  switch (notNull(value, name)->kind) {
    case FXDB_UNDEFINED:
      return {};
    case FXDB_BOOLEAN:
      return Value::boolean(value->number != 0);
    case FXDB_NUMBER:
      return readNumber(*value, name);
    default:
      break;
  }
  if (value->seal != sealOf(vm(), *value)) {
    failFor(FXDB_FOREIGN, name, "is not a value that this machine gave");
  }
  Value result = detail::ValueBits::make(value->number, value->denominator);
  if (!detail::admit(vm(), result)) {
    checkCalls();
  }
  return result;
}

Value MachineBody::read(const fxdb_value* value, const char* name, ValueKind kind,
                        const char* wanted) const {
  const Value result = read(value, name);
  if (result.kind() != kind) {
    failFor(FXDB_WRONG_TYPE, name,
            detail::concat("must be ", wanted, ", but its type is ", machine->typeName(result)));
  }
  return result;
}

std::vector<Value> MachineBody::readAll(const fxdb_value* values, std::size_t count,
                                        const char* name) const {
  const auto given = readArray(values, count, name);
  std::vector<Value> all;
  all.reserve(count);
  for (const fxdb_value& each : given) {
    all.push_back(read(&each, name));
  }
  return all;
}

std::vector<std::pair<std::string_view, Value>> MachineBody::readNamed(const char* const* names,
                                                                       const fxdb_value* values,
                                                                       std::size_t count) const {
  const auto keys = readArray(names, count, "names");
  std::vector<std::pair<std::string_view, Value>> named;
  for (const Value value : readAll(values, count, "values")) {
    named.emplace_back(readName(keys[named.size()], "names"), value);
  }
  return named;
}

Effect MachineBody::readEffect(const fxdb_value* effect) const {
  return machine->as<Effect>(read(effect, "effect", ValueKind::Effect, "an effect")).value();
}

Value MachineBody::makeHandle(std::string_view type, std::int64_t id) const {
  const detail::PackData& pack = vm().pack;
  const std::optional<detail::TypeId> found = pack.findType(type);
  // Effects and their states are the runtime's own.
  if (!found || *found <= detail::kStateType || pack.type(*found).form() != fb::Form::Handle) {
    return {};
  }
  return detail::makeValue(ValueKind::Handle, *found, id);
}

void MachineBody::checkCalls() const {
  if (vm().lastFailure.code != ErrorCode::None) {
    check(vm().lastFailure);
  }
}

std::shared_ptr<MachineBody> useMachine(const fxdb_machine* machine) {
  std::shared_ptr<MachineBody> body = use(machine, "machine");
  if (body->isLocked) {
    failFor(FXDB_INVALID_ARGUMENT, "machine", "cannot be used by a callback that is not a binding");
  }
  body->vm().lastFailure.code = ErrorCode::None;
  return body;
}

}  // namespace fxdb::c
