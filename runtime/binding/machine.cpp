#include "fxdb/machine.h"

#include <algorithm>

#include "runtime/binding/bindings.h"
#include "runtime/format/names.h"
#include "runtime/vm/dispatch.h"
#include "runtime/vm/error_site.h"
#include "runtime/vm/fast_run.h"
#include "runtime/vm/members.h"
#include "runtime/vm/text.h"

namespace fxdb {

using detail::concat;
using detail::kNone;
using detail::PackAccess;
using detail::Symbol;
using detail::Vm;

namespace {

/// Each level takes about a kilobyte of native stack, beside what the host takes.
constexpr std::size_t kLargestDepthLimit = 1024;

Symbol stateKey(Vm& vm, std::string_view name) {
  if (const Symbol symbol = vm.pack.findSymbol(name); symbol != kNone) {
    return symbol;
  }
  auto extra = std::ranges::find(vm.extraKeys, name);
  if (extra == vm.extraKeys.end()) {
    extra = vm.extraKeys.emplace(extra, name);
  }
  return static_cast<Symbol>(vm.pack.symbolCount()) +
         static_cast<Symbol>(extra - vm.extraKeys.begin());
}

/// Views of one pack mean nothing in another, which a host that reloads packs could mix up.
template <typename View>
bool isForeign(const Vm& vm, const View& view) {
  return PackAccess::packOf(view) != &vm.pack;
}

[[gnu::cold]] Outcome rejectForeign(Vm& vm) {
  vm.lastError.emplace().message = "the event or a listener comes from another pack";
  if (vm.linkage.onError) {
    vm.linkage.onError(*vm.lastError);
  }
  return {{}, false, 1};
}

[[gnu::noinline]] Outcome runInFull(Vm& vm, Event event, const Listener& listener,
                                    std::span<const Value> arguments, const Value& origin) {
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
  return detail::runSingle(vm, firing, listener);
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
    return Error{concat("the depth limit can be at most ", std::to_string(kLargestDepthLimit))};
  }
  Result<detail::Linkage> linkage =
      detail::link(pack, detail::MachineAccess::bindings(host), options.lenient);
  if (!linkage) {
    return Error{linkage.error()};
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
  detail::Frame frame(listener, arguments, origin);
  return detail::runFrom(vm, entry, frame);
}

Outcome Machine::dispatch(Event event, std::span<const Listener> listeners,
                          std::span<const Value> arguments, const DispatchOptions& options) {
  const auto hasForeignEffect = [&](const Listener& each) { return isForeign(*vm_, each.effect); };
  if (isForeign(*vm_, event) || std::ranges::any_of(listeners, hasForeignEffect)) {
    return rejectForeign(*vm_);
  }
  detail::Firing firing(vm_->linkage, PackAccess::index(event), arguments, options.origin);
  return detail::runGlobal(*vm_, firing, listeners, options);
}

const std::optional<ScriptError>& Machine::lastError() const { return vm_->lastError; }

bool Machine::setGlobal(std::string_view name, Value value) {
  const auto globals = detail::spanOf(vm_->pack.api->globals());
  for (std::size_t index = 0; index < globals.size() && !detail::isOnHeap(value); ++index) {
    if (vm_->pack.text(globals[index].name()) == name) {
      vm_->globals[index] = value;
      return true;
    }
  }
  return false;
}

Value Machine::createState() { return vm_->states->create(); }

void Machine::releaseState(Value state) { vm_->states->release(state); }

Value Machine::get(Value owner, std::string_view key) {
  Value value;
  if (vm_->states->exists(owner)) {
    detail::readState(*vm_, owner, stateKey(*vm_, key), value);
    return value;
  }
  const std::vector<std::string> names = keys(owner);
  const auto position = static_cast<std::size_t>(std::ranges::find(names, key) - names.begin());
  if (position == names.size()) {
    return value;
  }
  return vm_->cells(owner)[owner.kind() == ValueKind::Object ? (2 * position) + 1 : position];
}

bool Machine::set(Value state, std::string_view key, Value value) {
  return vm_->states->exists(state) && detail::writeState(*vm_, state, stateKey(*vm_, key), value);
}

std::vector<std::string> Machine::keys(Value owner) {
  const detail::PackData& pack = vm_->pack;
  std::vector<std::string> names;
  if (vm_->states->exists(owner)) {
    for (const Symbol key : vm_->states->keys(owner)) {
      names.emplace_back(key < pack.symbolCount() ? pack.text(key)
                                                  : vm_->extraKeys[key - pack.symbolCount()]);
    }
  } else if (owner.kind() == ValueKind::Object) {
    const std::span<const Value> cells = vm_->cells(owner);
    for (std::size_t key = 0; key < cells.size(); key += 2) {
      names.emplace_back(vm_->text(cells[key]));
    }
  } else if (owner.kind() == ValueKind::Record) {
    const auto members = detail::spanOf(pack.type(detail::typeOf(owner)).members());
    for (const fb::Member& member : members.first(vm_->cells(owner).size())) {
      names.emplace_back(pack.text(member.name()));
    }
  }
  return names;
}

std::uint32_t Machine::draw() { return vm_->draw(); }

std::string Machine::describe(Value value) const { return detail::describeValue(*vm_, value); }

}  // namespace fxdb
