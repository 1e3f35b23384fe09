#include "runtime/battle/players/script_luck.h"

namespace fxdb::battle::core {

Value fixScriptLuck(Luck& luck, detail::Vm& vm, std::string_view function, const Call& call,
                    Value result) {
  // Unless it failed, the function itself has checked the arguments.
  if (vm.hasFailed()) {
    return result;
  }
  const auto pick = [&](std::int64_t limit) {
    return luck.fix(Roll::Pick, static_cast<std::uint64_t>(limit));
  };
  const bool hasTwo = !call[1].isUndefined();
  const std::int64_t last = call[hasTwo ? 1 : 0].asInteger();
  if (function == "chance") {
    const std::int64_t times = hasTwo ? std::max<std::int64_t>(call[0].asInteger(), 0) : 1;
    const std::optional<bool> fixed = luck.fixChance(
        Roll::ScriptChance, static_cast<std::uint64_t>(times), static_cast<std::uint64_t>(last));
    return fixed ? Value::boolean(*fixed) : result;
  }
  if (function == "random") {
    const std::int64_t low = hasTwo ? call[0].asInteger() : 0;
    const std::int64_t high = call[0].isUndefined() ? std::int64_t{1} << 32U : last;
    const std::optional<std::int64_t> roll = pick(high - low);
    return roll ? Value::integer(low + *roll) : result;
  }
  if (function == "sample") {
    const std::span<const Value> items = vm.cells(call[0]);
    const auto roll = items.size() > 1 ? pick(std::ssize(items)) : std::nullopt;
    return roll ? items[*roll] : result;
  }
  return result;
}

ScriptLuck::ScriptLuck(detail::Vm& vm) {
  for (std::uint32_t index = 0; index < vm.linkage.functions.size(); ++index) {
    const std::string_view name = vm.pack.text(vm.pack.function(index).name());
    const bool draws = name == "chance" || name == "random" || name == "sample";
    if (draws && vm.linkage.functions[index].callable.thunk != nullptr) {
      taps_.push_back({&vm, index, name});
    }
  }
}

void ScriptLuck::attach(Luck& luck) {
  const detail::Thunk thunk = [](void* closure, Call& call) {
    const Tap& tap = *static_cast<Tap*>(closure);
    const Value result = tap.original.thunk(tap.original.closure, call);
    return fixScriptLuck(*tap.luck, *tap.vm, tap.name, call, result);
  };
  for (Tap& tap : taps_) {
    detail::BoundCallable& callable = tap.vm->linkage.functions[tap.function].callable;
    tap.luck = &luck;
    tap.original = callable;
    callable = {thunk, &tap};
  }
}

void ScriptLuck::detach() {
  for (const Tap& tap : taps_) {
    tap.vm->linkage.functions[tap.function].callable = tap.original;
  }
}

}  // namespace fxdb::battle::core
