#include <bit>
#include <cmath>
#include <cstdint>

#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "fxdb/spells.h"
#include "tests/ports/probe/probe.h"

namespace probe {
namespace {

namespace fxscript = fxdb::fxscript;
namespace spells = fxdb::spells;

std::string bitsOf(double number) {
  return std::isnan(number) ? "nan" : std::to_string(std::bit_cast<std::uint64_t>(number));
}

void sayError(const std::optional<fxdb::ScriptError>& error) {
  if (error) {
    say(error->describe());
  }
}

struct SpokenVariables : fxdb::RuleVariables {
  std::optional<double> read(std::string_view /*name*/) override { return std::nullopt; }
  bool write(std::string_view name, double value) override {
    say(std::string(name) + " = " + bitsOf(value));
    return true;
  }
};

constexpr spells::Entity kCaster{1};
constexpr spells::Entity kBeetle{2};

struct SpokenWorld : spells::World {
  using Arguments = std::span<const spells::Value>;

  std::optional<spells::EntityState> inspect(spells::Entity entity) override {
    const auto kind = entity == kCaster ? spells::EntityKind::Player : spells::EntityKind::Monster;
    return {{kind, entity == kCaster ? "Ivy" : "Beetle", {"garden", 3, 4}, false, 20, 15}};
  }
  std::vector<spells::Entity> entitiesIn(const spells::Rectangle& /*rectangle*/) override {
    return {kCaster, kBeetle};
  }
  bool hasMap(std::string_view map) override { return map == "garden"; }
  bool isPassable(const spells::Location& /*location*/) override { return true; }
  bool allowsPlayerCombat(std::string_view /*map*/) override { return false; }
  spells::Value ask(std::string_view /*function*/, Arguments /*arguments*/) override { return 1; }
  void pay(spells::Entity /*caster*/, std::int32_t mana,
           std::span<const spells::ItemCount> /*components*/) override {
    say("pay " + std::to_string(mana));
  }
  bool runScript(spells::Entity /*player*/, spells::Entity /*caster*/,
                 std::string_view /*text*/) override {
    return false;
  }
  void perform(std::string_view operation, Arguments arguments) override {
    const auto* text = arguments.size() > 1 ? std::get_if<std::string>(&arguments[1]) : nullptr;
    say(text != nullptr ? *text : std::string(operation));
  }
  void report(const fxdb::ScriptError& error) override { sayError(error); }
};

}  // namespace

Bytes playRules(const fxdb::Pack& pack, const std::optional<Bytes>& save) {
  fxdb::Rules rules = must(fxdb::Rules::create(pack));
  std::vector<fxdb::RuleEntity> entities = {{.hp = 100, .effects = {{"burn", {0.3, 7.5}}}}};
  if (save) {
    must(rules.load(*save, entities, {.strict = true}));
  }
  sayError(rules.advance(entities.at(0), 0.7));
  say(bitsOf(entities[0].hp));
  // C libraries differ in about one result of a thousand.
  for (int sample = 0; sample < 2000 && pack.find("rule", "samples"); ++sample) {
    SpokenVariables variables;
    sayError(rules.run("samples", variables));
  }
  return must(rules.save(entities));
}

Bytes playFxscript(const fxdb::Pack& pack, const std::optional<Bytes>& save) {
  fxscript::Environment environment;
  environment.commands["print"] = [](const fxscript::Command& command, fxscript::Memory&) {
    for (const fxscript::Argument& argument : command.arguments) {
      say(std::to_string(argument.integer) + " " + bitsOf(argument.floating));
    }
    return fxscript::Jump();
  };
  fxscript::Runner runner = must(fxscript::Runner::create(pack, environment));
  const fxdb::Entry script = pack.find("script", "tally").value();
  fxscript::Memory memory;
  if (save) {
    must(runner.load(*save, script, memory, {.strict = true}));
  }
  sayError(runner.run(script, memory));
  say(std::to_string(memory.get(fxscript::addressOf(script, "count").value()).value()));
  return must(runner.save(script, memory));
}

Bytes playSpells(const fxdb::Pack& pack, const std::optional<Bytes>& save) {
  SpokenWorld world;
  spells::Engine engine = must(spells::Engine::create(pack, world));
  if (save) {
    must(engine.load(*save, {.strict = true}));
  }
  // Past what 32 bits hold.
  engine.advance(5'000'000'000);
  if (engine.cast(kCaster, "#vigil d\xC3\xA4mmerung").result != spells::CastResult::Cast) {
    fail("the spell was not cast");
  }
  engine.advance(250);
  return must(engine.save());
}

}  // namespace probe
