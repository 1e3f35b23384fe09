#include "runtime/vm/globals.h"

#include "runtime/format/names.h"

namespace fxdb::detail {
namespace {

/// The one state of `vm.builtGlobals`, whose keys are the globals' positions.
constexpr Value kGlobalsState = makeValue(ValueKind::State, kStateType, 0);

}  // namespace

bool mayBeBuilt(const PackData& pack, std::size_t global) {
  const fb::Shape& shape = pack.shapes[spanOf(pack.api->globals())[global].shape()];
  for (TypeId type = kFirstNamedType; type < pack.typeCount(); ++type) {
    if (allows(shape, type) && pack.type(type).form() == fb::Form::Record) {
      return true;
    }
  }
  return allows(shape, kStringType) || allows(shape, kListType) || allows(shape, kObjectType);
}

StateStore::Stored frozenGlobal(const Vm& vm, std::size_t global) {
  if (!isOnHeap(vm.globals[global])) {
    return {vm.globals[global], {}};
  }
  return vm.builtGlobals.get(kGlobalsState, static_cast<Symbol>(global));
}

void storeGlobal(Vm& vm, std::size_t global, StateStore::Stored stored) {
  if (isOnHeap(stored.value) || isOnHeap(vm.globals[global])) {
    if (!vm.builtGlobals.exists(kGlobalsState)) {
      vm.builtGlobals.create();
    }
    vm.builtGlobals.set(kGlobalsState, static_cast<Symbol>(global), stored);
  }
  vm.globals[global] = stored.value;
}

Value readGlobal(Vm& vm, std::size_t global) {
  const StateStore::Stored stored = frozenGlobal(vm, global);
  return vm.thaw(stored.value, stored.blob);
}

bool writeGlobal(Vm& vm, std::size_t global, Value value) {
  vm.cellBuffer.clear();
  const Value frozen = vm.heap.freeze(value, vm.cellBuffer);
  const std::size_t kept =
      vm.builtGlobals.bytesInBlobs() - frozenGlobal(vm, global).blob.size_bytes();
  if (!vm.cellBuffer.empty() && kept + std::span(vm.cellBuffer).size_bytes() > vm.limits.memory) {
    return vm.refuse(concat("host variables hold more than the memory limit of ",
                            std::to_string(vm.limits.memory), " bytes"),
                     ErrorCode::MemoryLimit);
  }
  storeGlobal(vm, global, {frozen, vm.cellBuffer});
  return true;
}

}  // namespace fxdb::detail
