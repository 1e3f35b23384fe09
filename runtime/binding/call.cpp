#include "fxdb/call.h"

#include <bit>

#include "runtime/format/names.h"
#include "runtime/vm/host_values.h"
#include "runtime/vm/text.h"
#include "runtime/vm/vm.h"

namespace fxdb {

using detail::MachineAccess;

bool Call::has(std::string_view tag) const {
  const detail::PackData& pack = MachineAccess::vm(*machine_).pack;
  const auto names = detail::spanOf(pack.api->tags());
  for (std::uint64_t left = tags_; left != 0; left &= left - 1) {
    const auto bit = static_cast<std::size_t>(std::countr_zero(left));
    if (bit < names.size() && pack.text(names[bit]) == tag) {
      return true;
    }
  }
  return false;
}

const Listener& Call::listener() const { return *MachineAccess::vm(*machine_).frame->listener; }

Value Call::state() const {
  return MachineAccess::vm(*machine_).frame->context(detail::ContextSlot::State);
}

void Call::fail(std::string message) {
  MachineAccess::vm(*machine_).fail(std::move(message), ErrorCode::HostFailed);
}

void detail::failArgument(Call& call, std::size_t position) {
  Vm& vm = MachineAccess::vm(call.machine());
  vm.fail(concat("the host cannot take ", describeBriefly(vm, call[position]), " as argument ",
                 std::to_string(position + 1)),
          vm.lastFailure.code);
}

Value detail::checkReturned(Machine& machine, Value result) {
  return admitToScript(MachineAccess::vm(machine), result);
}

bool detail::checkLasting(Call& call, Value value) {
  return !isOnHeap(value) ||
         MachineAccess::vm(call.machine())
             .fail("the host keeps only a view of this member, so it cannot take a built value",
                   ErrorCode::Expired);
}

}  // namespace fxdb
