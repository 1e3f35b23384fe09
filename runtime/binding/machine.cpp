#include "fxdb/machine.h"

#include <algorithm>
#include <utility>

#include "runtime/binding/bindings.h"
#include "runtime/format/names.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/dispatch.h"
#include "runtime/vm/equality.h"
#include "runtime/vm/error_site.h"
#include "runtime/vm/fast_run.h"
#include "runtime/vm/globals.h"
#include "runtime/vm/host_values.h"
#include "runtime/vm/members.h"
#include "runtime/vm/text.h"

namespace fxdb {

using detail::concat;
using detail::kNone;
using detail::PackAccess;
using detail::Symbol;
using detail::Vm;

namespace {

/// Each level takes native stack: see docs/limits.md.
constexpr std::size_t kLargestDepthLimit = 1024;

/// kNone if neither the pack nor the game has used the name.
Symbol findStateKey(const Vm& vm, std::string_view name) {
  const Symbol symbol = vm.pack.findSymbol(name);
  if (symbol != kNone) {
    return symbol;
  }
  const auto extra = std::ranges::find(vm.extraKeys, name);
  return extra == vm.extraKeys.end()
             ? kNone
             : static_cast<Symbol>(vm.pack.symbolCount() + (extra - vm.extraKeys.begin()));
}

Symbol stateKey(Vm& vm, std::string_view name) {
  if (const Symbol symbol = findStateKey(vm, name); symbol != kNone) {
    return symbol;
  }
  vm.extraKeys.emplace_back(name);
  return static_cast<Symbol>(vm.pack.symbolCount() + vm.extraKeys.size() - 1);
}

bool checkState(Vm& vm, Value state) {
  if (state.kind() != ValueKind::State) {
    return vm.refuse("the value is not an effect state", ErrorCode::WrongType);
  }
  return detail::admit(vm, state) &&
         (vm.states->exists(state) ||
          vm.refuse("the effect state no longer exists", ErrorCode::Expired));
}

/// For an owner that is not an effect state in use.
bool checkOwner(Vm& vm, Value& owner) {
  if (owner.kind() == ValueKind::State) {
    return checkState(vm, owner);
  }
  if (owner.kind() != ValueKind::Object && owner.kind() != ValueKind::Record) {
    return vm.refuse("only an effect state, an object or a record has keys", ErrorCode::WrongType);
  }
  return detail::admit(vm, owner);
}

/// Views of one pack mean nothing in another, which a host that reloads packs could mix up.
template <typename View>
bool isForeign(const Vm& vm, const View& view) {
  return PackAccess::packOf(view) != &vm.pack;
}

FXDB_COLD Outcome rejectEvent(Vm& vm) {
  detail::reportRefusal(vm);
  return {{}, false, 1};
}

FXDB_COLD Outcome rejectForeign(Vm& vm) {
  vm.refuse("the event or a listener comes from another pack", ErrorCode::Foreign);
  return rejectEvent(vm);
}

bool admitArguments(Vm& vm, detail::Firing& firing) {
  return std::ranges::all_of(
      firing.arguments(), [&](Value& each) { return each.isNumber() || detail::admit(vm, each); });
}

Outcome handOver(const Vm& vm, const Outcome& outcome) {
  return {detail::handOver(vm, outcome.value), outcome.stopped, outcome.errors};
}

FXDB_NOINLINE Outcome runInFull(Vm& vm, Event event, const Listener& given,
                                std::span<const Value> arguments, const Value& origin) {
  const Listener listener = given;
  if (isForeign(vm, event) || isForeign(vm, listener.effect)) {
    return rejectForeign(vm);
  }
  const std::uint32_t effect = PackAccess::index(listener.effect);
  const std::uint32_t index = PackAccess::index(event);
  const std::uint64_t key = detail::EntryPoint::keyOf(effect, index, listener.prefix);
  const fb::Callback* callback = vm.pack.findCallback(effect, index, listener.prefix);
  if (callback != nullptr && vm.scratch.depth() == 0 && vm.entryPoints.slotFor(key).key != key) {
    detail::makeEntryPoint(vm, key, *callback);
  }
  detail::Firing firing(vm.linkage, index, arguments, origin);
  return admitArguments(vm, firing) ? handOver(vm, detail::runSingle(vm, firing, listener))
                                    : rejectEvent(vm);
}

}  // namespace

std::string ScriptError::describe() const {
  const std::string place = file.empty() ? ""
                                         : concat(detail::pathOf(*this), ":", std::to_string(line),
                                                  ":", std::to_string(column), ": ");
  return concat(place, message, effect.empty() ? "" : concat(" (", effect, ", ", event, ")"));
}

Result<Machine> Machine::create(Pack pack, const Host& host, const MachineOptions& options) {
  if (options.limits.depth > kLargestDepthLimit) {
    return Error{concat("the depth limit can be at most ", std::to_string(kLargestDepthLimit)),
                 ErrorCode::InvalidArgument};
  }
  Result<detail::Linkage> linkage =
      detail::link(pack, detail::MachineAccess::bindings(host), options.lenient);
  if (!linkage) {
    return Error{linkage.error(), linkage.code()};
  }
  return Machine(std::make_unique<Vm>(std::move(pack), std::move(*linkage), options));
}

Machine::Machine(std::unique_ptr<Vm> vm) : vm_(std::move(vm)) { vm_->machine = this; }

Machine::Machine(Machine&& other) noexcept { *this = std::move(other); }

Machine& Machine::operator=(Machine&& other) noexcept {
  vm_ = std::move(other.vm_);
  if (vm_) {
    vm_->machine = this;
  }
  return *this;
}

Machine::~Machine() = default;

const Pack& Machine::pack() const { return vm_->owningPack; }

Outcome Machine::run(Event event, const Listener& listener, std::span<const Value> arguments,
                     Value origin) {
  Vm& vm = *vm_;
  const std::uint64_t key = detail::EntryPoint::keyOf(PackAccess::index(listener.effect),
                                                      PackAccess::index(event), listener.prefix);
  const detail::EntryPoint& entry = vm.entryPoints.slotFor(key);
  if (isForeign(vm, event) || isForeign(vm, listener.effect) || entry.key != key ||
      vm.scratch.depth() != 0 || !detail::placeArguments(vm, entry, arguments)) [[unlikely]] {
    return runInFull(vm, event, listener, arguments, origin);
  }
  // A binding may free the game's own.
  const Listener held = listener;
  detail::Frame frame(held, arguments, origin);
  return detail::runFrom(vm, entry, frame);
}

Outcome Machine::dispatch(Event event, std::span<const Listener> listeners,
                          std::span<const Value> arguments, const DispatchOptions& options) {
  const auto hasForeignEffect = [&](const Listener& each) { return isForeign(*vm_, each.effect); };
  if (isForeign(*vm_, event) || std::ranges::any_of(listeners, hasForeignEffect)) {
    return rejectForeign(*vm_);
  }
  detail::Firing firing(vm_->linkage, PackAccess::index(event), arguments, options.origin);
  if (!admitArguments(*vm_, firing)) {
    return rejectEvent(*vm_);
  }
  return handOver(*vm_, detail::runGlobal(*vm_, firing, listeners, options));
}

const std::optional<ScriptError>& Machine::lastError() const { return vm_->lastError; }

const Error& Machine::lastFailure() const { return vm_->lastFailure; }

bool Machine::setGlobal(std::string_view name, Value value) {
  const auto globals = detail::spanOf(vm_->pack.api->globals());
  for (std::size_t index = 0; index < globals.size(); ++index) {
    if (vm_->pack.text(globals[index].name()) == name) {
      detail::prepareToBuild(*vm_);
      return detail::admitAs(*vm_, name, vm_->pack.shapes[globals[index].shape()], value) &&
             detail::writeGlobal(*vm_, index, value);
    }
  }
  return vm_->refuse(concat("the API has no host variable '", name, "'"), ErrorCode::NotFound);
}

Value Machine::createState() { return vm_->states->create(); }

void Machine::releaseState(Value state) {
  if (!state.isUndefined() && checkState(*vm_, state)) {
    vm_->states->release(state);
  }
}

Value Machine::get(Value owner, std::string_view key) {
  Value value;
  if (vm_->states->exists(owner)) {
    detail::prepareToBuild(*vm_);
    detail::readState(*vm_, owner, findStateKey(*vm_, key), value);
    return detail::handOver(*vm_, value);
  }
  if (!checkOwner(*vm_, owner)) {
    // A binding may pass this on to its script, which knows only the plain undefined.
    return vm_->isIdle() ? detail::failedValue(*vm_) : value;
  }
  const std::vector<std::string> names = keys(owner);
  const auto position = static_cast<std::size_t>(std::ranges::find(names, key) - names.begin());
  if (position == names.size()) {
    return value;
  }
  const std::size_t cell = owner.kind() == ValueKind::Object ? (2 * position) + 1 : position;
  return detail::handOver(*vm_, vm_->cells(owner)[cell]);
}

bool Machine::set(Value state, std::string_view key, Value value) {
  return checkState(*vm_, state) && detail::admit(*vm_, value) &&
         detail::writeState(*vm_, state, stateKey(*vm_, key), value);
}

bool Machine::remove(Value state, std::string_view key) {
  if (!checkState(*vm_, state)) {
    return false;
  }
  const Symbol symbol = findStateKey(*vm_, key);
  if (std::ranges::count(vm_->states->keys(state), symbol) == 0) {
    return vm_->refuse(concat("the effect state has no key '", key, "'"), ErrorCode::NotFound);
  }
  vm_->states->remove(state, symbol);
  return true;
}

std::vector<std::string> Machine::keys(Value owner) {
  const detail::PackData& pack = vm_->pack;
  std::vector<std::string> names;
  if (vm_->states->exists(owner)) {
    for (const Symbol key : vm_->states->keys(owner)) {
      names.emplace_back(key < pack.symbolCount() ? pack.text(key)
                                                  : vm_->extraKeys[key - pack.symbolCount()]);
    }
  } else if (!checkOwner(*vm_, owner)) {
    return names;
  } else if (owner.kind() == ValueKind::Object) {
    const std::span<const Value> cells = vm_->cells(owner);
    for (std::size_t key = 0; key < cells.size(); key += 2) {
      names.emplace_back(vm_->text(cells[key]));
    }
  } else if (owner.kind() == ValueKind::Record) {
    const auto members = detail::spanOf(pack.type(detail::typeOf(owner)).members());
    for (const fb::Member& member :
         members.first(std::min(members.size(), vm_->cells(owner).size()))) {
      names.emplace_back(pack.text(member.name()));
    }
  }
  return names;
}

std::uint32_t Machine::draw() { return vm_->draw(); }

bool Machine::reseed(std::uint64_t seed) {
  if (vm_->linkage.randomSource) {
    return vm_->refuse("the host has a random source of its own", ErrorCode::InvalidArgument);
  }
  vm_->random = detail::Random(seed);
  return true;
}

bool Machine::equal(Value left, Value right) const {
  if (!detail::admit(*vm_, left) || !detail::admit(*vm_, right)) {
    return false;
  }
  // The game's own comparison is not counted against a script.
  const std::int64_t stepsLeft = std::exchange(vm_->stepsLeft, INT64_MAX);
  const bool isEqual = detail::sameBits(left, right) ||
                       detail::compareForEquality(*vm_, left, right) == detail::Equality::Equal;
  vm_->stepsLeft = stepsLeft;
  return isEqual;
}

std::string_view Machine::typeName(Value value) const {
  return detail::admit(*vm_, value) ? vm_->pack.typeName(detail::typeOf(value)) : "";
}

std::string Machine::describe(Value value) const {
  if (detail::isForeignValue(*vm_, value)) {
    return "<another Machine's value>";
  }
  return detail::describeValue(*vm_, value);
}

}  // namespace fxdb
