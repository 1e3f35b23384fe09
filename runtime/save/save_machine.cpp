#include <unordered_map>

#include "fxdb/save.h"
#include "machine_save_generated.h"
#include "runtime/save/machine_sort.h"
#include "runtime/save/save_writer.h"
#include "runtime/vm/globals.h"
#include "runtime/vm/host_values.h"

namespace fxdb {
namespace detail {
namespace {

/// Numbers states as it meets them, so that their places in the store do not reach the bytes.
class MachineSaver {
 public:
  MachineSaver(const Vm& vm, const SaveOptions& options)
      : vm_(vm),
        options_(options),
        states_(vm.states->all()),
        writer_(vm, [this](Value value) { return idOf(value); }) {
    for (std::uint32_t index = 0; index < states_.size(); ++index) {
      indices_.emplace(payloadOf(states_[index]), index);
    }
    positions_.resize(states_.size(), kNone);
  }

  Result<std::vector<std::byte>> save() {
    const auto values = writeValues();
    const auto globals = writeGlobals();
    writeStates();
    for (std::uint32_t index = 0; index < states_.size(); ++index) {
      if (positions_[index] == kNone) {
        positions_[index] = static_cast<std::uint32_t>(queue_.size());
        queue_.meetUnnamed(index);
      }
    }
    writeStates();
    const fb::machine_save::ApiHash api(vm_.pack.api->hash()->high(), vm_.pack.api->hash()->low());
    body_.Finish(fb::machine_save::CreateBody(body_, vm_.random.state(), globals, values, &api));
    return writer_.seal(kMachineSort, body_);
  }

 private:
  using Named = flatbuffers::Offset<fb::machine_save::Named>;
  using NamedList = flatbuffers::Offset<flatbuffers::Vector<Named>>;

  Named writeNamed(std::string_view name, std::uint32_t position) {
    return fb::machine_save::CreateNamed(body_, body_.CreateString(name.data(), name.size()),
                                         position);
  }

  NamedList writeValues() {
    std::vector<Named> written;
    for (const auto& [name, value] : options_.values) {
      const std::string place = queue_.enterValue("the value", name);
      written.push_back(writeNamed(name, writer_.addValue(value, place)));
    }
    return body_.CreateVector(written);
  }

  NamedList writeGlobals() {
    std::map<std::string_view, std::size_t> sorted;
    const auto declared = spanOf(vm_.pack.api->globals());
    for (std::size_t index = 0; index < declared.size(); ++index) {
      sorted.emplace(vm_.pack.text(declared[index].name()), index);
    }
    std::vector<Named> written;
    for (const auto& [name, index] : sorted) {
      const std::string place = queue_.enterValue("the global", name);
      written.push_back(writeNamed(name, writer_.addFrozen(frozenGlobal(vm_, index), place)));
    }
    return body_.CreateVector(written);
  }

  void writeStates() {
    while (!queue_.isDone()) {
      const StateQueue::Met met = queue_.enterNext();
      writer_.addState(*vm_.states, states_[met.state], met.place);
    }
  }

  std::optional<HostId> idOf(Value value) {
    if (value.kind() == ValueKind::State) {
      return HostId{positionOf(value)};
    }
    const bool canAsk = value.kind() == ValueKind::Handle && options_.idOf;
    const std::optional<std::uint64_t> id = canAsk ? options_.idOf(value) : std::nullopt;
    return id ? std::optional(HostId{static_cast<std::int64_t>(*id)}) : std::nullopt;
  }

  std::int64_t positionOf(Value state) {
    const auto found = indices_.find(payloadOf(state));
    if (found == indices_.end()) {
      return kReleasedState;
    }
    std::uint32_t& position = positions_[found->second];
    if (position == kNone) {
      position = static_cast<std::uint32_t>(queue_.size());
      queue_.meet(found->second);
    }
    return position;
  }

  const Vm& vm_;
  const SaveOptions& options_;
  std::vector<Value> states_;
  /// Into `states_`, by payload.
  std::unordered_map<std::int64_t, std::uint32_t> indices_;
  /// In the save, for each of `states_`.
  std::vector<std::uint32_t> positions_;
  StateQueue queue_;
  SaveWriter writer_;
  flatbuffers::FlatBufferBuilder body_;
};

}  // namespace
}  // namespace detail

Result<std::vector<std::byte>> saveMachine(const Machine& machine, const SaveOptions& options) {
  detail::Vm& vm = detail::MachineAccess::vm(machine);
  for (const auto& [name, given] : options.values) {
    Value value = given;
    if (!detail::admit(vm, value)) {
      return Error{detail::concat("cannot save the value ", detail::quoteName(name), ": ",
                                  vm.lastFailure.message),
                   vm.lastFailure.code};
    }
  }
  return detail::MachineSaver(vm, options).save();
}

}  // namespace fxdb
