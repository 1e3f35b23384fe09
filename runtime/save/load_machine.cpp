#include "fxdb/save.h"
#include "machine_save_generated.h"
#include "runtime/save/machine_sort.h"
#include "runtime/save/save_reader.h"
#include "runtime/vm/globals.h"
#include "runtime/vm/host_values.h"

namespace fxdb {
namespace detail {
namespace {

using SavedNames = flatbuffers::Vector<flatbuffers::Offset<fb::machine_save::Named>>;

/// They must rise, and so be distinct, and must not overlap to take more room than the save has.
bool areNamesSound(const SavedNames& list, std::size_t saveSize) {
  std::size_t bytes = 0;
  for (std::uint32_t index = 0; index < list.size(); ++index) {
    const std::string_view name = list[index]->name()->string_view();
    bytes += name.size();
    if (bytes > saveSize || (index > 0 && list[index - 1]->name()->string_view() >= name)) {
      return false;
    }
  }
  return true;
}

/// Reads into a store and globals of its own, which become the Vm's only if all goes well.
class MachineLoader {
 public:
  MachineLoader(Vm& vm, const SaveFile& file, const LoadOptions& options)
      : vm_(vm),
        options_(options),
        store_(*vm.states),
        isMet_(file.stateCount()),
        reader_(vm, file, [this](ValueKind kind, TypeId type, const HostId& id) {
          return kind == ValueKind::State ? stateAt(id.number) : handleOf(type, id);
        }) {
    // Starting from the Vm's store keeps the game's old Values from naming the new states.
    store_.releaseAll();
    released_ = store_.create();
    store_.release(released_);
    for (std::uint32_t count = 0; count < file.stateCount(); ++count) {
      states_.push_back(store_.create());
    }
    loaded_.contentHash = file.contentHash();
  }

  Result<Loaded> load(const fb::machine_save::Body& body) {
    const fb::Hash& api = *vm_.pack.api->hash();
    if (body.api_hash()->high() != api.high() || body.api_hash()->low() != api.low()) {
      reader_.checkDeclaredTypes();
    }
    readValues(*body.values());
    readGlobals(*body.globals());
    readStates();
    for (std::uint32_t position = 0; position < states_.size(); ++position) {
      if (!isMet_[position]) {
        isMet_[position] = true;
        queue_.meetUnnamed(position);
        loaded_.unnamedStates.push_back(states_[position]);
      }
    }
    readStates();
    if (std::optional<Error> error = findFault()) {
      return *error;
    }
    if (globalBytes_ > vm_.limits.memory || !buildValues()) {
      return overMemoryLimit(vm_);
    }
    loaded_.misfits = reader_.misfits();
    *vm_.states = store_;
    for (const auto& [index, global] : globals_) {
      storeGlobal(vm_, index, {global.value, global.blob});
    }
    vm_.random = Random(body.random());
    return std::move(loaded_);
  }

 private:
  struct Frozen {
    std::string_view name;
    Value value;
    std::vector<Value> blob;
  };

  void readValues(const SavedNames& list) {
    for (const fb::machine_save::Named* named : list) {
      const std::string_view name = named->name()->string_view();
      const auto [value, blob] =
          reader_.readFrozen(named->value(), queue_.enterValue("the value", name));
      frozen_.push_back({name, value, {blob.begin(), blob.end()}});
    }
  }

  /// Last of all, since what the Vm's heap has given cannot be taken back.
  bool buildValues() {
    prepareToBuild(vm_);
    for (const Frozen& each : frozen_) {
      const Value value = isOnHeap(each.value) ? vm_.heap.thaw(each.value, each.blob) : each.value;
      if (value.isUndefined() && isOnHeap(each.value)) {
        return false;
      }
      loaded_.values.emplace(each.name, handOver(vm_, value));
    }
    return true;
  }

  void readGlobals(const SavedNames& list) {
    const auto declared = spanOf(vm_.pack.api->globals());
    for (const fb::machine_save::Named* named : list) {
      const std::string_view name = named->name()->string_view();
      const auto global = std::ranges::find(
          declared, name, [this](const fb::Variable& each) { return vm_.pack.text(each.name()); });
      isDropping_ = global == declared.end();
      const StateStore::Stored stored =
          reader_.readFrozen(named->value(), queue_.enterValue("the global", name));
      if (!std::exchange(isDropping_, false)) {
        reader_.checkLastAgainst(global->shape());
        setGlobal(static_cast<std::size_t>(global - declared.begin()), stored);
      } else if (!stored.value.isUndefined()) {
        reader_.addMisfit("the pack has no such global");
      }
    }
  }

  void setGlobal(std::size_t index, StateStore::Stored stored) {
    // Scripts would not look for a built value there. The misfit of its type has been reported.
    if (isOnHeap(stored.value) && !mayBeBuilt(vm_.pack, index)) {
      stored = {};
    }
    globalBytes_ += stored.blob.size_bytes();
    globals_[index] = {{}, stored.value, {stored.blob.begin(), stored.blob.end()}};
  }

  void readStates() {
    while (!queue_.isDone()) {
      const StateQueue::Met met = queue_.enterNext();
      reader_.readState(met.state, store_, states_[met.state], met.place);
    }
  }

  Value stateAt(std::int64_t position) {
    if (position < 0 || position >= std::ssize(states_)) {
      lacksState_ = lacksState_ || position != kReleasedState;
      return released_;
    }
    const auto index = static_cast<std::uint32_t>(position);
    if (!isMet_[index] && !isDropping_) {
      isMet_[index] = true;
      queue_.meet(index);
    }
    return states_[index];
  }

  Value handleOf(TypeId type, const HostId& id) {
    if (!options_.handleOf || !id.text.empty()) {
      return {};
    }
    const std::string_view name = vm_.pack.typeName(type);
    const Value handle = options_.handleOf(name, static_cast<std::uint64_t>(id.number));
    const bool fits = handle.kind() == ValueKind::Handle && typeOf(handle) < vm_.pack.typeCount() &&
                      vm_.pack.type(typeOf(handle)).family() == vm_.pack.type(type).family();
    if (!fits && !handle.isUndefined()) {
      wrongHandle_ = Error{concat("handleOf gave something that is no ", quoteName(name)),
                           ErrorCode::WrongType};
    }
    return fits ? handle : Value{};
  }

  std::optional<Error> findFault() const {
    if (reader_.error()) {
      return reader_.error();
    }
    if (lacksState_) {
      return damagedSave("it refers to a state that it lacks");
    }
    if (wrongHandle_ || !options_.strict || reader_.misfits().empty()) {
      return wrongHandle_;
    }
    Error error{"the save does not fit:", ErrorCode::Mismatch};
    for (const std::string& misfit : reader_.misfits()) {
      error.message += concat("\n  ", misfit);
    }
    return error;
  }

  Vm& vm_;
  const LoadOptions& options_;
  StateStore store_;
  std::map<std::size_t, Frozen> globals_;
  std::size_t globalBytes_ = 0;
  /// By their positions in the save.
  std::vector<Value> states_;
  std::vector<bool> isMet_;
  Value released_;
  StateQueue queue_;
  /// While a global that is gone is read: the states in it are not met.
  bool isDropping_ = false;
  bool lacksState_ = false;
  std::optional<Error> wrongHandle_;
  std::vector<Frozen> frozen_;
  Loaded loaded_;
  SaveReader reader_;
};

/// Forgets the keys that a failed load added, but none that a state has.
void dropUnusedKeys(Vm& vm, std::size_t kept) {
  for (const Value state : vm.states->all()) {
    for (const Symbol key : vm.states->keys(state)) {
      if (key >= vm.pack.symbolCount() + kept) {
        kept = key - vm.pack.symbolCount() + 1;
      }
    }
  }
  vm.extraKeys.resize(kept);
}

}  // namespace
}  // namespace detail

Result<Loaded> loadMachine(Machine& machine, std::span<const std::byte> bytes,
                           const LoadOptions& options) {
  detail::Vm& vm = detail::MachineAccess::vm(machine);
  if (!vm.isIdle()) {
    return Error{"cannot load a save while a script runs", ErrorCode::InvalidArgument};
  }
  const Result<detail::SaveFile> file = detail::SaveFile::open(bytes, detail::kMachineSort);
  if (!file) {
    return Error{file.error(), file.code()};
  }
  const auto* body = file->body<fb::machine_save::Body>();
  if (body == nullptr || !detail::areNamesSound(*body->values(), bytes.size()) ||
      !detail::areNamesSound(*body->globals(), bytes.size())) {
    return detail::damagedSave("its body is invalid");
  }
  const std::size_t keyCount = vm.extraKeys.size();
  Result<Loaded> loaded = detail::MachineLoader(vm, *file, options).load(*body);
  if (!loaded) {
    detail::dropUnusedKeys(vm, keyCount);
  }
  return loaded;
}

}  // namespace fxdb
