#include "runtime/vm/vm.h"

#include "runtime/format/names.h"
#include "runtime/format/opcodes.h"

namespace fxdb::detail {

Vm::Vm(Pack opened, Linkage linked, const MachineOptions& options)
    : owningPack(std::move(opened)),
      pack(PackAccess::data(owningPack)),
      linkage(std::move(linked)),
      limits(options.limits),
      outcomeMeta(metaFor(ValueKind::Enumerator, pack.api->outcome()->type())),
      trueOutcome(ValueBits::make(pack.api->outcome()->truth(), outcomeMeta)),
      falseOutcome(ValueBits::make(pack.api->outcome()->falsehood(), outcomeMeta)),
      heap(limits.memory),
      random(options.seed),
      globals(pack.api->globals()->size()),
      stepCache(pack, linkage),
      registerStack((limits.depth * kMaxRegisters) + kRegisterGroup) {}

bool Vm::fail(std::string message) {
  if (frame != nullptr && !frame->error) {
    frame->error = std::move(message);
  }
  return false;
}

void Vm::failForSteps() {
  fail(concat("the script ran past the limit of ", std::to_string(limits.steps), " steps"));
}

void Vm::failForMemory() {
  fail(concat("the script's values exceed the memory limit of ", std::to_string(limits.memory),
              " bytes, or nest more than ", std::to_string(kMaxValueDepth), " deep"));
}

}  // namespace fxdb::detail
