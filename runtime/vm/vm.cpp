#include "runtime/vm/vm.h"

#include <algorithm>
#include <atomic>
#include <cstring>

#include "runtime/format/names.h"

namespace fxdb::detail {
namespace {

std::uint64_t nextIdentity() {
  static std::atomic<std::uint64_t> count = 0;
  // Each shared library may have a count of its own, but at another address.
  return ((reinterpret_cast<std::uintptr_t>(&count) / 4096) + count++) * 0x9E3779B97F4A7C15U;
}

/// From its checksum, so that it is the same wherever a file is opened.
std::int64_t stampOfPack(const PackData& pack) {
  std::int64_t word = 0;
  std::memcpy(&word, pack.file.bytes.last(sizeof(word)).data(), sizeof(word));
  return (word | (ValueBits::kHeapBit << 1)) & kStampBits;
}

std::size_t mostRegisters(const PackData& pack) {
  std::size_t most = 0;
  for (const fb::Script& script : pack.scripts) {
    most = std::max<std::size_t>(most, script.registers());
  }
  return most;
}

}  // namespace

Vm::Vm(Pack opened, Linkage linked, const MachineOptions& options)
    : owningPack(std::move(opened)),
      pack(PackAccess::data(owningPack)),
      linkage(std::move(linked)),
      limits(options.limits),
      outcomeMeta(metaFor(ValueKind::Enumerator, pack.api->outcome()->type())),
      trueOutcome(ValueBits::make(pack.api->outcome()->truth(), outcomeMeta)),
      falseOutcome(ValueBits::make(pack.api->outcome()->falsehood(), outcomeMeta)),
      identity(nextIdentity()),
      packStamp(stampOfPack(pack)),
      heap(limits.memory, identity),
      ownStates(static_cast<std::uint32_t>(identity >> 32U)),
      random(options.seed),
      globals(pack.api->globals()->size()),
      stepCache(pack, linkage),
      registerStack((limits.depth * mostRegisters(pack)) + kRegisterGroup) {}

bool Vm::fail(std::string message, ErrorCode code) {
  if (frame != nullptr && !frame->error) {
    frame->error = Error{message, code};
  }
  return refuse(std::move(message), code);
}

bool Vm::refuse(std::string message, ErrorCode code) {
  lastFailure = {std::move(message), code};
  return false;
}

void Vm::failForSteps() {
  fail(concat("the script ran past the limit of ", std::to_string(limits.steps), " steps"),
       ErrorCode::StepLimit);
}

void Vm::failForMemory() {
  fail(concat("the script's values exceed the memory limit of ", std::to_string(limits.memory),
              " bytes, or nest more than ", std::to_string(kMaxValueDepth), " deep"),
       ErrorCode::MemoryLimit);
}

}  // namespace fxdb::detail
