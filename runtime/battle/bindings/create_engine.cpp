#include "runtime/battle/bindings/create_engine.h"

#include "runtime/battle/bindings/table.h"
#include "runtime/battle/log/line.h"
#include "runtime/battle/script/resolve_api.h"
#include "runtime/vm/script_failure.h"

namespace fxdb::battle::core {
namespace {

void logScriptError(const EngineState& engine, const ScriptError& error) {
  const EffectRef effect = engine.running->effect;
  const ActiveMove* move = engine.game->moves.find(effect);
  logError(*engine.game, error, move == nullptr ? effect : move->definition);
}

std::optional<Error> createMachine(EngineState& engine, const Limits& limits) {
  Host host("battle");
  BindingTable table(host, engine);
  bindEverything(table);
  host.randomSource([&engine] { return engine.game->draw(); });
  host.onError([&engine](const ScriptError& error) { logScriptError(engine, error); });
  Result<Machine> created = Machine::create(engine.pack, host, {.limits = limits});
  if (!created) {
    return Error{created.error(), created.code()};
  }
  engine.machine = std::move(*created);
  engine.vm = &detail::MachineAccess::vm(*engine.machine);
  engine.vm->valueRules = &engine;
  for (const ApiType type : {ApiType::Battle, ApiType::Field, ApiType::Format}) {
    engine.machine->setGlobal(kApiTypeNames[indexOf(type)],
                              detail::makeValue(ValueKind::Handle, engine.types[indexOf(type)], 0));
  }
  return std::nullopt;
}

}  // namespace

Result<std::shared_ptr<EngineState>> createEngine(const Pack& pack, const Limits& limits) {
  if (const std::optional<Error> problem = checkKinds(pack)) {
    return *problem;
  }
  try {
    auto engine = std::make_shared<EngineState>(pack);
    if (const std::optional<Error> problem = resolveApi(*engine)) {
      return *problem;
    }
    if (!engine->dex.known().struggle) {
      return Error{"the pack has no move 'struggle', which a Mon uses when it has no other"};
    }
    if (const std::optional<Error> problem = createMachine(*engine, limits)) {
      return *problem;
    }
    return engine;
  } catch (const detail::ScriptFailure& failure) {
    return Error{failure.what()};
  }
}

}  // namespace fxdb::battle::core
