#include "runtime/battle/bindings/table.h"

#include "runtime/battle/script/engine_state.h"
#include "runtime/binding/bindings.h"

namespace fxdb::battle::core {

detail::Callable BindingTable::callable(detail::Thunk thunk) const {
  // The EngineState owns the Machine, so the closure must not own the EngineState.
  const std::shared_ptr<void> unowned(std::shared_ptr<void>(), &engine_);
  return {thunk, unowned, {}, detail::describeNative<Value>(), true};
}

void BindingTable::addFunction(std::string_view name, detail::Thunk thunk) {
  detail::MachineAccess::bindings(host_).functions[std::string(name)] = callable(thunk);
}

void BindingTable::addMember(std::string_view type, std::string_view name, bool writes,
                             detail::Thunk thunk) {
  auto& member =
      detail::MachineAccess::bindings(host_).members[std::string(type)][std::string(name)];
  (writes ? member.write : member.read) = callable(thunk);
}

Game& gameOf(void* engine) { return *static_cast<EngineState*>(engine)->game; }

void bindEverything(BindingTable& table) {
  for (const auto bind :
       {bindLogFunctions, bindDataFunctions, bindEventFunctions, bindPositionFunctions,
        bindHealthFunctions, bindConditionFunctions, bindMonFunctions, bindMoveFunctions,
        bindTurnFunctions, bindMonMembers, bindEffectMembers, bindBattleMembers}) {
    bind(table);
  }
}

}  // namespace fxdb::battle::core
