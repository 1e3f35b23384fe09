#include <gtest/gtest.h>

#include <fstream>
#include <future>
#include <iterator>

#include "fxdb/compiler.h"
#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "fxdb/spells.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

namespace fxscript = fxdb::fxscript;
namespace spells = fxdb::spells;

struct Variables : fxdb::RuleVariables {
  std::optional<double> read(std::string_view /*name*/) override { return 3; }
  bool write(std::string_view /*name*/, double value) override { return (written = value) < 9; }
  bool has(std::string_view /*name*/) override { return true; }

  double written = 9;
};

void runRules(const fxdb::Pack& pack) {
  fxdb::Rules rules = must(fxdb::Rules::create(pack));
  fxdb::RuleEntity me{.hp = 20, .strength = 4, .wisdom = 25, .effects = {{"burn", {2, 1.5}}}};
  fxdb::RuleEntity other{.hp = 10, .lvl = 3};
  EXPECT_FALSE(rules.advance(me, 2) || rules.damageReceived(me, other) ||
               rules.entityKilled(me, other));
  EXPECT_EQ(me.hp, 17.75);
  EXPECT_EQ(me.xp, 9);
  EXPECT_EQ(other.hp, 6);
  Variables variables;
  EXPECT_FALSE(rules.run("dmg_recv", variables));
  EXPECT_EQ(variables.written, 0);
}

void runScript(const fxdb::Pack& pack) {
  std::vector<double> printed;
  fxscript::Environment environment;
  environment.commands["print"] = [&](const fxscript::Command& command, fxscript::Memory&) {
    printed.push_back(command[command.arguments.size() - 1].floating);
    return fxscript::Jump();
  };
  fxscript::Runner runner = must(fxscript::Runner::create(pack, environment));
  const fxdb::Entry lift = pack.find("script", "lift").value();
  const std::int64_t floor = fxscript::addressOf(lift, "floor").value();
  fxscript::Memory memory;
  EXPECT_FALSE(runner.run(lift, memory, "up"));
  EXPECT_EQ(memory.get(floor), 3);
  EXPECT_TRUE(memory.set(floor, 6));
  EXPECT_FALSE(runner.run(lift, memory));
  EXPECT_EQ(printed, (std::vector<double>{1, 2, 3, 1.5, 7, 3.5}));
}

constexpr spells::Entity kCaster{1};
constexpr spells::Entity kBeetle{2};

struct Garden : spells::World {
  using Arguments = std::span<const spells::Value>;

  std::optional<spells::EntityState> inspect(spells::Entity entity) override {
    const auto kind = entity == kCaster ? spells::EntityKind::Player : spells::EntityKind::Monster;
    return {{kind, entity == kCaster ? "Ivy" : "Beetle", spot, false, 20, 15}};
  }
  std::vector<spells::Entity> entitiesIn(const spells::Rectangle& rectangle) override {
    return rectangle.contains(spot) ? std::vector{kCaster, kBeetle} : std::vector<spells::Entity>{};
  }
  bool hasMap(std::string_view map) override { return map == "garden"; }
  bool allowsPlayerCombat(std::string_view /*map*/) override { return false; }
  bool isPassable(const spells::Location& /*location*/) override { return true; }
  spells::Value ask(std::string_view /*function*/, Arguments /*arguments*/) override { return 1; }
  void perform(std::string_view operation, Arguments arguments) override {
    const auto* text = std::get_if<std::string>(&arguments[1]);
    note(text != nullptr ? *text : std::string(operation));
  }
  void pay(spells::Entity /*caster*/, std::int32_t mana,
           std::span<const spells::ItemCount> /*components*/) override {
    note("pay " + std::to_string(mana));
  }
  bool runScript(spells::Entity /*player*/, spells::Entity /*caster*/,
                 std::string_view /*text*/) override {
    return false;
  }
  void report(const fxdb::ScriptError& error) override { note(error.describe()); }
  void setTime(std::int64_t milliseconds) override { time = milliseconds; }

  void note(const std::string& what) { log += std::to_string(time) + " " + what + "; "; }

  spells::Location spot{"garden", 3, 4};
  std::int64_t time = 0;
  std::string log;
};

void castMend(spells::Engine& engine) {
  EXPECT_EQ(engine.anchorInvocation("home"), "hearth");
  EXPECT_EQ(engine.cast(kCaster, engine.spellInvocation("mend").value()).spell, "mend");
  EXPECT_EQ(engine.nextWake(), 500);
  EXPECT_EQ(engine.cooldown(kCaster), 1500);
  EXPECT_FALSE(engine.cast(kCaster, "#rubus").reasons.empty());
  engine.advance(2000);
  EXPECT_EQ(engine.now(), 2000);
}

void castSpells(const fxdb::Pack& pack) {
  Garden garden;
  spells::Engine engine = must(spells::Engine::create(pack, garden));
  castMend(engine);
  EXPECT_EQ(engine.cast(kCaster, "#rubus").result, spells::CastResult::Cast);
  EXPECT_TRUE(engine.attack(kCaster, kBeetle));
  engine.endStatus(kCaster, 1);
  engine.closeDialogue(kCaster);
  EXPECT_EQ(engine.chargesLeft(kCaster), 1);
  engine.lose(kCaster);
  EXPECT_EQ(engine.runningSpells(), 0U);
  EXPECT_EQ(garden.log,
            "0 pay 14; 500 instaheal; 1000 instaheal; 1000 Ivy looks greener.; "
            "2000 pay 1; 2000 near Beetle; 2000 override_attack; 2000 instaheal; ");
}

TEST(FormatOneLanguages, Rules) { runRules(arenaPack()); }
TEST(FormatOneLanguages, Fxscript) { runScript(arenaPack()); }
TEST(FormatOneLanguages, Spells) { castSpells(arenaPack()); }

std::vector<std::byte> hostSave(const std::string& name) {
  std::ifstream file(inProject("tests/compatibility/save-1/" + name), std::ios::binary);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  const auto bytes = std::as_bytes(std::span(text));
  return {bytes.begin(), bytes.end()};
}

/// The pack that the saves were made with, and its source as this release compiles it.
std::vector<fxdb::Pack> hostPacks() {
  const fxdb::CompileOptions options{{inProject("tests/compatibility/hosts-source")},
                                     inProject("tests/compatibility/hosts-api.json")};
  return {must(fxdb::Pack::open(inProject("tests/compatibility/format-1/hosts.fxdb"))),
          must(fxdb::Pack::fromBytes(must(fxdb::compile(options)).pack.value()))};
}

TEST(HostSavesOne, Rules) {
  for (const fxdb::Pack& pack : hostPacks()) {
    fxdb::Rules rules = must(fxdb::Rules::create(pack));
    std::vector<fxdb::RuleEntity> entities;
    must(rules.load(hostSave("rules.fxsave"), entities, {.strict = true}));
    EXPECT_FALSE(rules.advance(entities.at(0), 1));
    EXPECT_DOUBLE_EQ(entities[0].hp, 44.625516252801447);
    EXPECT_EQ(entities[0].criticalStrike, 7);
    EXPECT_EQ(entities[0].effects.at("burn").time, 0.5);
    EXPECT_TRUE(rules.save(entities));
  }
}

TEST(HostSavesOne, Fxscript) {
  for (const fxdb::Pack& pack : hostPacks()) {
    const fxscript::Runner runner = must(fxscript::Runner::create(pack, {}));
    const fxdb::Entry tally = pack.find("script", "tally").value();
    fxscript::Memory memory;
    must(runner.load(hostSave("fxscript.fxsave"), tally, memory, {.strict = true}));
    EXPECT_EQ(memory.get(fxscript::addressOf(tally, "count").value()), 2);
    EXPECT_EQ(memory.get(fxscript::addressOf(tally, "marks").value() + 2), -10'000'000'000);
    EXPECT_EQ(memory.get(12), 34);
    EXPECT_TRUE(runner.save(tally, memory));
  }
}

// One spell waits in a procedure inside two loops, one for a status, and an override in its attack.
TEST(HostSavesOne, Spells) {
  for (const fxdb::Pack& pack : hostPacks()) {
    Garden garden;
    spells::Engine engine = must(spells::Engine::create(pack, garden));
    must(engine.load(hostSave("spells.fxsave"), {.strict = true}));
    EXPECT_EQ(garden.time, 1100);
    EXPECT_EQ(engine.cooldown(kCaster), 750);
    EXPECT_EQ(engine.chargesLeft(kCaster), 1);
    engine.advance(2000);
    EXPECT_EQ(garden.log,
              "1130 struck Beetle; 1150 Ivy2:8; 1250 Beetle1:19; 1350 Beetle2:8; "
              "1350 status_change; 1350 override_attack; "
              "1350 dusk 281 north-east vigil vigil 1 <\"garden\", 22, 4>; "
              "2350 stop_status_change; "
              "2350 dawn 281 north-east vigil vigil 1 <\"garden\", 22, 4>; ");
    EXPECT_TRUE(engine.save());
  }
}

// The build with the thread sanitizer runs this too.
TEST(FormatOneLanguages, ManyThreadsShareOnePack) {
  const fxdb::Pack pack = arenaPack();
  std::vector<std::future<void>> runs;
  for (const auto run : {runRules, runScript, castSpells, runRules, runScript, castSpells}) {
    runs.push_back(std::async(std::launch::async, run, pack));
  }
  for (std::future<void>& run : runs) {
    EXPECT_NO_THROW(run.get());
  }
}

}  // namespace
}  // namespace game
