#include "runtime/vm/standard_library.h"

#include <algorithm>
#include <array>

#include "runtime/vm/arithmetic.h"
#include "runtime/vm/conversions.h"
#include "runtime/vm/equality.h"
#include "runtime/vm/members.h"
#include "runtime/vm/text.h"

namespace fxdb::detail {
namespace {

Value failWith(Vm& vm, std::string message) {
  vm.fail(std::move(message));
  return {};
}

Value random(Vm& vm, const Call& call) {
  if (call[0].isUndefined()) {
    return Value::integer(vm.draw());
  }
  const bool hasLow = !call[1].isUndefined();
  const std::int64_t low = hasLow ? call[0].asInteger() : 0;
  const std::int64_t high = call[hasLow ? 1 : 0].asInteger();
  if (low < 0 || low >= high) {
    return failWith(vm, "random was given an empty range");
  }
  return Value::integer(low + (vm.draw() % (high - low)));
}

Value chance(Vm& vm, const Call& call) {
  const bool hasCount = !call[1].isUndefined();
  const std::int64_t total = call[hasCount ? 1 : 0].asInteger();
  if (total <= 0) {
    return failWith(vm, "chance needs a total above 0");
  }
  return Value::boolean(vm.draw() % total < (hasCount ? call[0].asInteger() : 1));
}

Value sample(Vm& vm, const Call& call) {
  const std::span<const Value> items = vm.cells(call[0]);
  if (items.empty()) {
    return {};
  }
  return items[items.size() == 1 ? 0 : vm.draw() % items.size()];
}

bool isLess(Value left, Value right) { return std::is_lt(compareNumbers(left, right)); }

Value maximum(Vm& /*vm*/, const Call& call) {
  Value best = call[0];
  for (const Value other : call.rest()) {
    best = std::max(best, other, isLess);
  }
  return best;
}

Value minimum(Vm& /*vm*/, const Call& call) {
  Value best = call[0];
  for (const Value other : call.rest()) {
    best = std::min(best, other, isLess);
  }
  return best;
}

Value floor(Vm& /*vm*/, const Call& call) { return Value::integer(call[0].asInteger()); }

Value clampNumber(Vm& vm, const Call& call) {
  if (!isLess(call[1], call[2])) {
    return failWith(vm, "clamp_number needs a low bound that is below the high one");
  }
  const std::array<Value, 3> numbers = {call[0], call[1], call[2]};
  return std::clamp(numbers[0], numbers[1], numbers[2], isLess);
}

Value plural(Vm& vm, const Call& call) {
  return vm.makeString(sameBits(call[0], Value::integer(1)) ? "" : "s");
}

Value append(Vm& vm, const Call& call) {
  return vm.checked(vm.heap.extend(call[0], vm.cells(call[0]), std::array{call[1]}));
}

Value remove(Vm& vm, const Call& call) {
  vm.cellBuffer.clear();
  vm.stepsLeft -= std::ssize(vm.cells(call[0]));
  for (const Value item : vm.cells(call[0])) {
    if (compareForEquality(vm, item, call[1]) == Equality::Unequal) {
      vm.cellBuffer.push_back(item);
    }
  }
  return vm.makeList(vm.cellBuffer);
}

Value index(Vm& vm, const Call& call) {
  const std::span<const Value> items = vm.cells(call[0]);
  const auto position = static_cast<std::uint64_t>(call[1].asInteger());
  return position < items.size() ? items[static_cast<std::size_t>(position)] : Value{};
}

Value reverse(Vm& vm, const Call& call) {
  const std::span<const Value> items = vm.cells(call[0]);
  vm.cellBuffer.assign(items.rbegin(), items.rend());
  return vm.makeList(vm.cellBuffer);
}

Value join(Vm& vm, const Call& call) {
  const std::span<const Value> items = vm.cells(call[0]);
  vm.stepsLeft -= std::ssize(items);
  vm.textBuffer.clear();
  for (const Value& item : items) {
    if ((&item != items.data() && !appendFormatted(vm, call[1], vm.textBuffer)) ||
        !appendFormatted(vm, item, vm.textBuffer)) {
      return {};
    }
  }
  return vm.makeString(vm.textBuffer);
}

Value newObject(Vm& vm, const Call& /*call*/) {
  return vm.checked(vm.heap.makeContainer(ValueKind::Object, kObjectType, {}));
}

Value objectGet(Vm& vm, const Call& call) { return readKey(vm, call[0], call[1]); }

Value objectSet(Vm& vm, const Call& call) { return withKey(vm, call[0], call[1], call[2]); }

Value objectIncrement(Vm& vm, const Call& call) {
  const Value count = readKey(vm, call[0], call[1]);
  if ((!count.isUndefined() && !count.isNumber()) || count.asInteger() == INT64_MAX) {
    return failWith(vm, "object_increment cannot count on from " + describeBriefly(vm, count));
  }
  return withKey(vm, call[0], call[1], Value::integer(count.asInteger() + 1));
}

Value objectKeys(Vm& vm, const Call& call) {
  const std::span<const Value> cells = vm.cells(call[0]);
  vm.cellBuffer.clear();
  for (std::size_t key = 0; key < cells.size(); key += 2) {
    vm.cellBuffer.push_back(cells[key]);
  }
  return vm.makeList(vm.cellBuffer);
}

Value removeStateKey(Vm& vm, const Call& call) {
  return removeFromState(vm, call[0], vm.pack.findSymbol(vm.text(call[1])));
}

Value skipEffectCallback(Vm& vm, const Call& call) {
  if (call[0].kind() == ValueKind::Effect) {
    vm.scratch.skip(idOfEffect(vm.pack, call[0]));
  } else if (isSymbol(call[0])) {
    vm.scratch.skip(lowHalf(call[0]));
  }
  return {};
}

Value saveEventValue(Vm& vm, const Call& call) {
  const std::span<Value> saved = vm.scratch.saved();
  if (const std::size_t cell = findKey(vm, saved, call[0]); cell < saved.size()) {
    saved[cell] = call[1];
  } else {
    vm.scratch.save(call[0], call[1]);
  }
  return {};
}

Value readEventValue(Vm& vm, const Call& call) {
  const std::span<Value> saved = vm.scratch.saved();
  const std::size_t cell = findKey(vm, saved, call[0]);
  return cell < saved.size() ? saved[cell] : Value{};
}

Value effectId(Vm& vm, const Call& call) { return symbolValue(idOfEffect(vm.pack, call[0])); }

Value effectName(Vm& vm, const Call& call) {
  const Entry entry = PackAccess::entry(vm.pack, ownerEntry(lowHalf(call[0])));
  const Datum name = PackAccess::datum(entry["name"]);
  return name.tag() == DatumTag::Text ? symbolValue(name.payload()) : effectId(vm, call);
}

/// The pack's own copy of the API decides what the VM checks, and a pack may lie. So each function
/// names the kinds of leading argument that it could not read safely otherwise.
template <Value (*Function)(Vm&, const Call&), ValueKind... Kinds>
Value thunk(void* /*closure*/, Call& call) {
  Vm& vm = MachineAccess::vm(call.machine());
  [[maybe_unused]] std::size_t position = 0;
  if (((call[position++].kind() != Kinds) || ...)) {
    return failWith(vm, "the pack declares a standard function with other parameters");
  }
  return Function(vm, call);
}

struct Named {
  std::string_view name;
  Thunk thunk;
};

constexpr auto kFunctions = std::to_array<Named>({
    {"random", thunk<random>},
    {"chance", thunk<chance>},
    {"sample", thunk<sample, ValueKind::List>},
    {"max", thunk<maximum>},
    {"min", thunk<minimum>},
    {"floor", thunk<floor>},
    {"clamp_number", thunk<clampNumber>},
    {"plural", thunk<plural>},
    {"append", thunk<append, ValueKind::List>},
    {"remove", thunk<remove, ValueKind::List>},
    {"index", thunk<index, ValueKind::List>},
    {"reverse", thunk<reverse, ValueKind::List>},
    {"join", thunk<join, ValueKind::List>},
    {"new_object", thunk<newObject>},
    {"object_get", thunk<objectGet, ValueKind::Object, ValueKind::String>},
    {"object_value", thunk<objectGet, ValueKind::Object, ValueKind::String>},
    {"object_set", thunk<objectSet, ValueKind::Object, ValueKind::String>},
    {"object_increment", thunk<objectIncrement, ValueKind::Object, ValueKind::String>},
    {"object_keys", thunk<objectKeys, ValueKind::Object>},
    {"effect_state_remove_key", thunk<removeStateKey, ValueKind::State, ValueKind::String>},
    {"skip_effect_callback", thunk<skipEffectCallback>},
    {"save_event_state_value", thunk<saveEventValue, ValueKind::String>},
    {"read_event_state_value", thunk<readEventValue, ValueKind::String>},
});

constexpr auto kEffectMembers = std::to_array<Named>({
    {"id", thunk<effectId, ValueKind::Effect>},
    {"name", thunk<effectName, ValueKind::Effect>},
});

Thunk findIn(std::span<const Named> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Named::name);
  return found == table.end() ? nullptr : found->thunk;
}

}  // namespace

Thunk findStandardFunction(std::string_view name) { return findIn(kFunctions, name); }

Thunk findStandardEffectMember(std::string_view name) { return findIn(kEffectMembers, name); }

}  // namespace fxdb::detail
