#include "fxdb/save.h"
#include "runtime/vm/vm.h"

namespace fxdb {

struct detail::SnapshotData {
  std::uint64_t machine = 0;
  StateStore states;
  std::vector<Value> globals;
  StateStore builtGlobals;
  Random random;
};

Snapshot::Snapshot() = default;
Snapshot::Snapshot(Snapshot&& other) noexcept = default;
Snapshot& Snapshot::operator=(Snapshot&& other) noexcept = default;
Snapshot::~Snapshot() = default;

Snapshot::Snapshot(const Snapshot& other) { *this = other; }

Snapshot& Snapshot::operator=(const Snapshot& other) {
  if (this == &other) {
    return *this;
  }
  if (data_ && other.data_) {
    *data_ = *other.data_;
  } else {
    data_ = other.data_ ? std::make_unique<detail::SnapshotData>(*other.data_) : nullptr;
  }
  return *this;
}

void Snapshot::take(const Machine& machine) {
  const detail::Vm& vm = detail::MachineAccess::vm(machine);
  if (!data_) {
    data_ = std::make_unique<detail::SnapshotData>();
  }
  // The Vm's extra keys only grow, so they need no copy.
  data_->machine = vm.identity;
  data_->states = *vm.states;
  data_->globals = vm.globals;
  data_->builtGlobals = vm.builtGlobals;
  data_->random = vm.random;
}

std::optional<Error> Snapshot::restore(Machine& machine) const {
  detail::Vm& vm = detail::MachineAccess::vm(machine);
  if (!data_) {
    return Error{"the snapshot has not been taken", ErrorCode::InvalidArgument};
  }
  if (data_->machine != vm.identity) {
    return Error{"the snapshot is of another Machine", ErrorCode::Foreign};
  }
  if (!vm.isIdle()) {
    return Error{"cannot restore a snapshot while a script runs", ErrorCode::InvalidArgument};
  }
  *vm.states = data_->states;
  vm.globals = data_->globals;
  vm.builtGlobals = data_->builtGlobals;
  vm.random = data_->random;
  return std::nullopt;
}

std::size_t Snapshot::size() const {
  if (!data_) {
    return 0;
  }
  return data_->states.bytes() + data_->builtGlobals.bytes() +
         std::span(data_->globals).size_bytes() + sizeof(detail::Random);
}

}  // namespace fxdb
