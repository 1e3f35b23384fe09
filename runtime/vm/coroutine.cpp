#include "runtime/vm/coroutine.h"

#include "runtime/vm/dispatch.h"

namespace fxdb::detail {

Outcome runEntry(Vm& vm, Entry entry, std::span<const Value> arguments, Coroutine* coroutine) {
  const std::optional<Effect> effect = entry["code"].effect();
  if (!effect || PackAccess::packOf(*effect) != &vm.pack || callbacksOf(*effect).empty()) {
    vm.lastError = {.message = "the entry is not a script of this pack",
                    .code = ErrorCode::Foreign};
    return {{}, false, 1};
  }
  Firing firing(vm.linkage, callbacksOf(*effect)[0].event(), arguments, {});
  firing.coroutine = coroutine;
  return runSingle(vm, firing, {*effect});
}

}  // namespace fxdb::detail
