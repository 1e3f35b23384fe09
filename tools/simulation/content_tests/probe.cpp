#include "tools/simulation/content_tests/probe.h"

#include "runtime/battle/api/access.h"
#include "runtime/battle/events/events.h"
#include "runtime/battle/players/script_luck.h"
#include "runtime/battle/rules/recovery.h"

namespace fxdb::content_tests {

namespace rules = battle::core;

Probe::Probe(const battle::Engine& engine) : engine_(rules::Access::state(engine)) {
  detail::Vm& vm = *engine_.vm;
  taps_.reserve(vm.linkage.functions.size());
  for (std::uint32_t index = 0; index < vm.linkage.functions.size(); ++index) {
    detail::BoundCallable& callable = vm.linkage.functions[index].callable;
    if (callable.thunk != nullptr) {
      taps_.push_back({this, vm.pack.text(vm.pack.function(index).name()), callable});
      const detail::Thunk thunk = [](void* closure, Call& call) {
        const Tap& tap = *static_cast<Tap*>(closure);
        return tap.probe->intercept(tap, call);
      };
      callable = {thunk, &taps_.back()};
    }
  }
  engine_.onTrace = [this](const rules::Candidate& candidate) { noteCallback(candidate); };
}

void Probe::runScript(std::string_view id, std::span<rules::Mon* const> mons,
                      const rules::Scene& scene, const std::function<void(Value)>& onValue) {
  rules::Game& game = *engine_.game;
  script_ = game.dex->find(rules::EffectKind::Condition, id);
  monsToGive_ = mons;
  onValue_ = onValue;
  rules::tryStep(game, [&] { rules::callStateless(game, rules::Event::Activate, script_, scene); });
  script_ = {};
  onValue_ = nullptr;
}

Value Probe::intercept(const Tap& tap, Call& call) {
  if (script_ && engine_.running->effect == script_) {
    if (!monsToGive_.empty()) {
      const rules::Mon* mon = monsToGive_.front();
      monsToGive_ = monsToGive_.subspan(1);
      return rules::toValue(*engine_.game, mon);
    }
    if (onValue_ && tap.name == "debug_log") {
      onValue_(call.rest().empty() ? Value{} : call.rest().front());
      return {};
    }
  }
  reach.functions.emplace(tap.name);
  const Value result = tap.original.thunk(tap.original.closure, call);
  return rules::fixScriptLuck(dice, *engine_.vm, tap.name, call, result);
}

void Probe::noteCallback(const rules::Candidate& candidate) {
  if (candidate.effect != script_) {
    reach.addEvent(engine_.vm->pack, *candidate.callback);
    reach.addCallback(engine_.vm->pack, *candidate.callback);
  }
}

}  // namespace fxdb::content_tests
