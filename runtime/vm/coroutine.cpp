#include "runtime/vm/coroutine.h"

#include "runtime/vm/dispatch.h"

namespace fxdb::detail {

Outcome runEntry(Vm& vm, Entry entry, std::span<const Value> arguments, Coroutine* coroutine) {
  const std::optional<Effect> effect = entry["code"].effect();
  const bool isOwn = effect && PackAccess::packOf(*effect) == &vm.pack;
  const auto callbacks =
      slice(vm.pack.callbacks, vm.pack.effects[isOwn ? PackAccess::index(*effect) : 0].callbacks());
  if (!isOwn || callbacks.empty()) {
    vm.lastError.emplace().message = "the entry is not a script of this pack";
    return {{}, false, 1};
  }
  Firing firing(vm.linkage, callbacks[0].event(), arguments, {});
  firing.coroutine = coroutine;
  return runSingle(vm, firing, {*effect});
}

}  // namespace fxdb::detail
