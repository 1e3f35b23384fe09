#include <stdexcept>

#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "pipeline/inspect/inspectable.h"
#include "pipeline/packed/packed.h"
#include "runtime/vm/vm.h"
#include "tests/fuzz/exercise.h"
#include "tests/support/arena.h"
#include "tools/mock_hosts/mock_host.h"
#include "tools/mock_hosts/mock_scene.h"

namespace fxdb::test::fuzz {
namespace {

class AnyVariables : public RuleVariables {
 public:
  std::optional<double> read(std::string_view name) override {
    return name.ends_with('x') ? std::nullopt : std::optional(static_cast<double>(name.size()));
  }
  bool write(std::string_view name, double /*value*/) override { return !name.ends_with('y'); }
};

void runRules(const Pack& pack) {
  Result<Rules> rules = Rules::create(pack, {.limits = kLimits});
  if (!rules) {
    return;
  }
  AnyVariables variables;
  for (const Entry rule : pack.entries("rule")) {
    rules->run(rule.id(), variables);
  }
  RuleEntity me{.hp = 9, .wisdom = 3, .effects = {{"burn", {2, 1.5}}, {"haste", {1, 0.25}}}};
  RuleEntity other{.hp = 4, .lvl = 2};
  rules->advance(me, 2);
  rules->damageReceived(me, other);
  rules->entityKilled(me, other);
}

void runScripts(const Pack& pack) {
  const auto command = [](const fxscript::Command& given, fxscript::Memory& memory) {
    memory.set(given[0].integer, given[1].integer);
    return given.name == "jump" ? fxscript::Jump(given[0].integer) : fxscript::Jump();
  };
  fxscript::Environment environment;
  environment.commands = {{"print", command}, {"ring", command}, {"jump", command}};
  environment.afterCommand = [](const fxscript::Command&, fxscript::Jump) {};
  environment.limits = kLimits;
  Result<fxscript::Runner> runner = fxscript::Runner::create(pack, environment);
  for (const Entry script : runner ? pack.entries("script") : std::vector<Entry>()) {
    fxscript::Memory memory(256);
    static_cast<void>(runner->run(script, memory));
    static_cast<void>(runner->run(script, memory, script["labels"].keyAt(0).text().value_or("")));
  }
}

void castSpells(const Pack& pack) {
  spells::MockScene scene;
  scene.world.scriptsOpenDialogues = true;
  Result<spells::Engine> engine = spells::Engine::create(pack, scene.world, {.limits = kLimits});
  for (const Entry spell : engine ? pack.entries("spell") : std::vector<Entry>()) {
    engine->cast(scene.caster, engine->spellInvocation(spell.id()).value_or("") + " friend");
    for (int wake = 0; wake < 6; ++wake) {
      engine->attack(scene.caster, scene.monster);
      engine->closeDialogue(scene.caster);
      engine->advance(engine->nextWake().value_or(engine->now() + 5000) - engine->now());
    }
    engine->endStatus(scene.companion, 1);
  }
  if (engine) {
    engine->lose(scene.caster);
    engine->advance(1000);
  }
}

}  // namespace

void runOnMockHost(const Pack& pack, std::uint64_t seed, std::size_t howMany) {
  const detail::PackData& data = detail::PackAccess::data(pack);
  if (data.entries.empty() || pipeline::verifyInspectable(pack)) {
    return;
  }
  const auto runSome = [&](const std::string& /*path*/, Effect effect) {
    const auto callbacks = pipeline::callbacksOf(effect);
    if (callbacks.empty() || howMany == 0) {
      return;
    }
    --howMany;
    const std::vector<std::string> settings = {"damage=30", "target.hp=7", "round=2"};
    if (const auto created = mock::MockHost::create(pack, settings, {.limits = kLimits})) {
      mock::MockHost& host = **created;
      host.describe(host.run(effect, callbacks[seed % callbacks.size()]));
      for (const auto& [name, value] : host.variables()) {
        host.describe(value);
      }
    }
  };
  for (std::size_t count = 0; count < data.entries.size() && howMany > 0; ++count) {
    const auto index = static_cast<std::uint32_t>((seed % 9973 + count) % data.entries.size());
    pipeline::forEachEffect(detail::PackAccess::entry(data, index).fields(), "", runSome);
  }
}

std::string runInArena(const Pack& pack, bool usesHandlers) {
  std::optional<Arena> arena;
  try {
    arena.emplace(pack, MachineOptions{.limits = kLimits, .lenient = true});
  } catch (const std::runtime_error& refusal) {
    return refusal.what();
  }
  Machine& machine = arena->machine();
  if (!usesHandlers) {
    detail::MachineAccess::vm(machine).stepCache.disableHandlers();
  }
  machine.setGlobal("round", Value::integer(3));
  std::vector<Listener> listeners;
  for (const Entry charm : pack.entries("charm")) {
    if (const std::optional<Effect> effect = charm["effect"].effect()) {
      listeners.push_back({*effect, machine.createState(), machine.value(&arena->bo)});
    }
  }
  std::string trace;
  for (const std::string name : {"Pick", "Pick", "Strike", "Strike", "Invoke", "Judge"}) {
    const std::optional<Event> event = pack.event(name);
    const auto strike = machine.values(&arena->bo, 12);
    const auto arguments = std::span(strike).first(name == "Strike" || name == "Invoke" ? 2 : 0);
    for (const Listener& listener : event ? listeners : std::vector<Listener>()) {
      trace += machine.describe(machine.run(*event, listener, arguments).value) + "\n";
    }
    trace += event ? machine.describe(machine.dispatch(*event, listeners, arguments).value) : "";
  }
  for (const std::string& word : arena->said) {
    trace += word + "\n";
  }
  for (const ScriptError& error : arena->errors) {
    trace += error.describe() + "\n";
  }
  return trace + std::to_string(arena->bo.health);
}

void runOtherLanguages(const Pack& pack) {
  runRules(pack);
  runScripts(pack);
  castSpells(pack);
}

}  // namespace fxdb::test::fuzz
