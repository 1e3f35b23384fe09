// Saving, loading and copying to another Engine, and effects that the host runs.

#include <future>
#include <random>

#include "tests/fuzz/targets.h"
#include "tests/runtime/battle/bout.h"
#include "tests/support/allocations.h"

namespace fxdb::test {
namespace {

using battle::Battle;
using battle::Engine;

constexpr const char* kScripted = R"json({
  "ambush": {"name": "Ambush", "condition_type": "Built-in", "condition": {"callbacks": {
    "on_activate": "damage: $target 50",
    "on_activate_player": "log: cheer str('team:{}', $player.team.length)",
    "on_activate_side": "log: rally str('side:{}', $side.index)",
    "on_activate_field": "log: quake str('cause:{}', $effect.id)"}}},
  "rout": {"name": "Rout", "condition_type": "Built-in", "condition": {"callbacks": {
    "on_activate": "damage: $target 999"}}},
  "hoard": {"name": "Hoard", "condition_type": "Built-in", "condition": {
    "local_data": {"moves": {"pebble": {"name": "Pebble", "category": "Physical", "base_power": 5,
      "primary_type": "Rock", "accuracy": "exempt", "target": "Normal", "flags": []}}},
    "callbacks": {
      "on_start": [
        "$name = str('madeup{}', $target.name)",
        "add_volatile: $target $name",
        "$effect_state.other = func_call(volatile_status_effect_state: $target $name)",
        "$effect_state.other.note = str('{} was here', $target.name)",
        "$effect_state.slots = $target.move_slots",
        "$jolt = func_call(new_active_move: jolt $target)",
        "$effect_state.extras = $jolt.secondary_effects",
        "$effect_state.things = [$this, $target, $target.side, $target.player, $jolt.accuracy, 2/3]",
        "$effect_state.pebble = func_call(new_active_move_from_local_data: $this pebble $target)"],
      "on_use_move": "$move.secondary_effects = $effect_state.extras",
      "on_residual": [
        "$things = $effect_state.things",
        "$effect = func_call(index: $things 0)",
        "$slot = func_call(index: $effect_state.slots 0)",
        "overwrite_move_slot: $target 0 $slot",
        "log: hoard $effect_state.other.note $effect.id $slot.id",
        "if $battle.turn == 2:",
        ["log: pebble $effect_state.pebble.name"]]}}}})json";

constexpr const char* kScriptedMoves = R"json({
  "stash": {"name": "Stash", "category": "Status", "primary_type": "Normal", "pp": 5,
    "accuracy": "exempt", "target": "User", "flags": ["NoMetronome"],
    "hit_effect": {"volatile_status": "hoard"}},
  "poke": {"name": "Poke", "category": "Physical", "primary_type": "Normal", "pp": 9,
    "base_power": 5, "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"]},
  "jolt": {"name": "Jolt", "category": "Physical", "primary_type": "Normal", "pp": 5,
    "base_power": 5, "accuracy": "exempt", "target": "Normal", "flags": ["NoMetronome"],
    "secondary_effects": [{"target": {}, "effect": {"callbacks": {"on_hit": "log: jolted"}}}]}})json";

const Pack& scriptedPack(bool isStripped = false) {
  const auto build = [](bool strip) {
    return buildPack({{"conditions.json", kScripted}, {"moves/tests.json", kScriptedMoves}},
                     {.roots = {projectFile("content")}, .strip = strip});
  };
  static const std::array packs = {build(false), build(true)};
  return packs.at(isStripped ? 1 : 0);
}

battle::MonSetup kilnhorn(const std::string& name, const Lines& moves,
                          const std::string& ability = "Dynamo") {
  return {name, "Kilnhorn", ability, moves, 50};
}

/// One that has numbered other made-up names first.
Engine usedEngine(const Pack& pack) {
  Engine engine = valueOf(Engine::create(pack));
  Bout(setupOf({kilnhorn("Zed", {"Stash"})}, {kilnhorn("Yan", {"Stash"})}), engine)
      .turn("move 0", "move 0");
  return engine;
}

Battle hoarders(const Engine& engine) {
  const Bout bout(
      setupOf({kilnhorn("Ann", {"Poke", "Stash"})}, {kilnhorn("Bob", {"Poke", "Stash"})}), engine);
  return bout.battle;
}

Battle mixedBattle(std::uint64_t seed) {
  Mons team = {kilnhorn("Ann", {"Stampede", "Wild Card", "Hit and Run"}, "Glower"),
               kilnhorn("Cy", {"Effigy", "Prism Ray", "Cloud Dive"}, "Grudge Keeper"),
               kilnhorn("Ed", {"Slow Boil", "Fault Line", "Caltrops"}, "Cloudcaller"),
               kilnhorn("Gil", {"Arc Bolt", "Heave Ho", "Stash"})};
  team[0].item = "Kiln Core";
  team[1].item = "Sunplum";
  team[3].item = "Storm Crystal";
  battle::Setup setup = setupOf(team, team);
  setup.seed = seed;
  setup.type = static_cast<battle::BattleType>(seed % 3);
  setup.rules = {"Mega Evolution", "Z-Moves", "Terastallization", "Team Preview"};
  setup.options = {.autoContinue = seed % 2 == 0};
  return valueOf(Battle::create(valueOf(Engine::create(scriptedPack())), setup));
}

/// Makes one call, which depends on the battle and the number alone.
void stepOn(Battle& battle, std::size_t number) {
  const std::size_t player = battle.awaits(number % 2) ? number % 2 : 1 - (number % 2);
  std::vector<battle::Choice> made;
  std::vector<battle::Choice> legal;
  for (battle.legalChoices(player, made, legal); !legal.empty();
       battle.legalChoices(player, made, legal)) {
    made.push_back(legal[(battle.draws() + number) % legal.size()]);
  }
  ASSERT_EQ(reason(battle.awaits(player) ? battle.choose(player, made) : battle.proceed()),
            "accepted");
}

/// As each player sees it, and then whole.
std::string untakenLog(Battle battle) {
  std::string log;
  battle.peekLog(0, log);
  battle.peekLog(1, log);
  battle.takeLog(log);
  return log;
}

class BattleSaves : public testing::TestWithParam<std::uint64_t> {};

INSTANTIATE_TEST_SUITE_P(Seeds, BattleSaves, testing::Range(std::uint64_t{0}, std::uint64_t{4}));

TEST_P(BattleSaves, ABattleMovedToAFreshEngineAtEveryStepPlaysOnLineForLine) {
  Battle original = mixedBattle(GetParam());
  Battle loaded = valueOf(Battle::load(usedEngine(scriptedPack(true)), original.save()));
  Battle copied = valueOf(original.copyTo(usedEngine(scriptedPack())));
  ASSERT_FALSE(original.start() || loaded.start() || copied.start());
  for (std::size_t step = 0; step < 30 && !original.isOver(); ++step) {
    loaded =
        valueOf(Battle::load(valueOf(Engine::create(scriptedPack(step % 2 == 0))), loaded.save()));
    copied = valueOf(copied.copyTo(valueOf(Engine::create(scriptedPack()))));
    for (Battle* each : {&original, &loaded, &copied}) {
      stepOn(*each, step);
      ASSERT_EQ(untakenLog(*each), untakenLog(original)) << "step " << step;
    }
    ASSERT_TRUE(loaded.save() == original.save() && copied.save() == original.save());
    for (Battle* each : {&original, &loaded, &copied}) {
      if (std::string taken; step % 4 == 3) {
        each->takeLog(taken);
      }
    }
  }
  EXPECT_GT(original.turn(), 2);
  EXPECT_EQ(original.scriptErrors(), 0U);
}

TEST(BattleSave, KeepsEveryKindOfValueThatScriptsStore) {
  Battle original = hoarders(valueOf(Engine::create(scriptedPack())));
  ASSERT_FALSE(original.choose(0, "move 1") || original.choose(1, "move 1"));
  ASSERT_FALSE(original.choose(0, "move 0"));
  std::vector<Battle> moved = {
      valueOf(Battle::load(usedEngine(scriptedPack(true)), original.save())),
      valueOf(original.copyTo(usedEngine(scriptedPack()))),
      valueOf(original.copyTo(usedEngine(scriptedPack(true))))};
  ASSERT_FALSE(original.choose(1, "move 0"));
  EXPECT_THAT(untakenLog(original),
              AllOf(HasSubstr("\njolted\n"), HasSubstr("hoard|Bob was here|hoard|poke"),
                    HasSubstr("pebble|Pebble"), Not(HasSubstr("debug"))));
  for (Battle& each : moved) {
    EXPECT_FALSE(each.awaits(0));
    ASSERT_FALSE(each.choose(1, "move 0"));
    EXPECT_EQ(untakenLog(each), untakenLog(original));
    // Now the moves in play have another move's secondary effect.
    EXPECT_TRUE(valueOf(Battle::load(usedEngine(scriptedPack()), each.save())).save() ==
                original.save());
  }
}

TEST(BattleSave, IsRefusedByOtherContentAndWhenDamaged) {
  const Battle original = mixedBattle(1);
  std::vector<std::byte> bytes = original.save();
  const Result<Battle> elsewhere = Battle::load(battleEngine(), bytes);
  EXPECT_EQ(elsewhere.code(), ErrorCode::Mismatch);
  EXPECT_THAT(elsewhere.error(), AllOf(HasSubstr(scriptedPack().contentHash()),
                                       HasSubstr(battlePack().contentHash())));
  Bout other({mon("Ann")}, {mon("Bob")});
  EXPECT_EQ(reason(other.battle.copyFrom(original)), elsewhere.error());
  EXPECT_EQ(other.battle.turn(), 1);

  const Engine engine = valueOf(Engine::create(scriptedPack()));
  EXPECT_EQ(Battle::load(engine, {}).code(), ErrorCode::Damaged);
  EXPECT_EQ(Battle::load(engine, std::span(bytes).first(bytes.size() - 1)).code(),
            ErrorCode::Damaged);
  bytes[bytes.size() / 2] ^= std::byte{1};
  EXPECT_THAT(Battle::load(engine, bytes).error(), HasSubstr("checksum"));
}

TEST(BattleSave, OutlivesMonsThatTheLogNamedBeforeATeamWasReplaced) {
  const Pack pack =
      battlePackWith({{"clauses.json", R"({"rollcall": {"name": "Roll Call", "description": "",
    "effect": {"callbacks": {"on_validate_mon": ["log: present", "return $problems"]}}}})"}});
  const Engine engine = valueOf(Engine::create(pack));
  battle::Setup setup = setupOf({mon("Ann")}, {mon("Bob"), mon("Cy"), mon("Di")});
  setup.rules = {"Roll Call"};
  setup.options.log.callbacks = true;
  Battle battle = valueOf(Battle::create(engine, setup));
  ASSERT_FALSE(battle.validate(1) || battle.setTeam(1, {{mon("Ed")}}));
  battle = valueOf(Battle::load(engine, battle.save()));
  ASSERT_FALSE(battle.start());
  EXPECT_THAT(untakenLog(battle), AllOf(HasSubstr("\npresent\n"), HasSubstr("name:Ed")));
}

TEST(BattleSave, AForgedOneIsRefusedOrDoesNoHarm) {
  constexpr int kInputs = 200;
  std::mt19937 random(1);
  int accepted = 0;
  for (int count = 0; count < kInputs; ++count) {
    std::string input(9, '\0');
    std::ranges::generate(input, [&] { return static_cast<char>(random()); });
    accepted += fuzz::loadChangedBattle(input) ? 1 : 0;
  }
  EXPECT_GT(accepted, kInputs / 20);
  EXPECT_LT(accepted, kInputs);
}

TEST(BattleCopy, ThreadsSearchFromOneRootWhileItsEngineIsInUse) {
  const Engine first = valueOf(Engine::create(scriptedPack()));
  Battle root = hoarders(first);
  ASSERT_FALSE(root.choose(0, "move 1") || root.choose(1, "move 1"));
  const auto search = [&root](const Engine& engine) {
    Battle own = valueOf(root.copyTo(engine));
    for (int count = 0; count < 20; ++count) {
      EXPECT_FALSE(own.copyFrom(root) || own.choose(0, "move 0") || own.choose(1, "move 0"));
    }
    return untakenLog(own);
  };
  std::array<std::future<std::string>, 3> logs;
  for (std::future<std::string>& log : logs) {
    log = std::async(std::launch::async, search, usedEngine(scriptedPack()));
  }
  Bout(setupOf({kilnhorn("Kim", {"Stash"})}, {kilnhorn("Lu", {"Stash"})}), first).turn("move 0");
  const std::string expected = search(first);
  for (std::future<std::string>& log : logs) {
    EXPECT_EQ(log.get(), expected);
  }
}

TEST(BattleCopy, AWarmCopyFromAnotherEngineDoesNotAllocate) {
  Battle root = mixedBattle(0);
  ASSERT_FALSE(root.start());
  for (std::size_t step = 0; step < 6; ++step) {
    stepOn(root, step);
  }
  Battle own = valueOf(root.copyTo(valueOf(Engine::create(scriptedPack()))));
  ASSERT_FALSE(own.copyFrom(root));
  const std::size_t before = allocationCount();
  ASSERT_FALSE(own.copyFrom(root) || own.copyFrom(root));
  EXPECT_EQ(allocationCount() - before, 0U);
}

class HostEffects : public testing::Test {
 protected:
  const Engine engine = valueOf(Engine::create(scriptedPack()));
  const battle::Setup setup =
      setupOf({kilnhorn("Ann", {"Poke"})}, {kilnhorn("Bob", {"Poke"}), kilnhorn("Cy", {"Poke"})});
  Bout bout{setup, engine};
};

TEST_F(HostEffects, RunInOrderAheadOfThePlayersChoicesEvenAfterALoad) {
  ASSERT_FALSE(bout.battle.runEffect("Ambush", {.side = 1}));
  ASSERT_FALSE(bout.battle.runEffect("Ambush", {.player = 0}));
  ASSERT_FALSE(bout.battle.runEffect("Ambush"));
  ASSERT_FALSE(bout.battle.runEffect("Ambush", {}, "Poke"));
  bout.battle = valueOf(Battle::load(usedEngine(scriptedPack()), bout.battle.save()));
  Lines lines = bout.turn("move 0");
  lines.resize(5);
  EXPECT_THAT(lines, ElementsAre("rally|side:1", "cheer|team:1", "quake|cause:ambush",
                                 "quake|cause:poke", StartsWith("move|")));
}

TEST_F(HostEffects, SetUpAPositionBeforeTheFirstRequest) {
  Battle battle = valueOf(Battle::create(engine, setup));
  ASSERT_FALSE(battle.runEffect("Ambush", {.player = 1, .slot = 0}) || battle.start());
  const battle::MonView bob = battle.player(1).mons.at(0);
  EXPECT_EQ(bob.hp, bob.maxHp - 50);
  EXPECT_EQ(battle.turn(), 1);
}

TEST_F(HostEffects, AKnockoutIsSettledAndAnEmptySlotIsAnError) {
  ASSERT_FALSE(bout.battle.runEffect("Rout", {.player = 1, .slot = 0}));
  ASSERT_FALSE(bout.battle.runEffect("Rout", {.player = 1, .slot = 0}));
  bout.expectedErrors = 1;
  const Lines lines = bout.turn("pass", "move 0");
  EXPECT_THAT(only("move", lines), IsEmpty());
  EXPECT_THAT(only("debug", lines), ElementsAre(HasSubstr("slot 0 of 'b' is empty")));
  EXPECT_EQ(bout.battle.request(1).value().kind, battle::Request::Kind::Switch);
}

TEST_F(HostEffects, ARefusalChangesNothing) {
  Battle& battle = bout.battle;
  const std::vector<std::byte> before = battle.save();
  EXPECT_EQ(reason(battle.runEffect("Ambsh")), "there is no effect 'Ambsh'");
  EXPECT_EQ(reason(battle.runEffect("Ambush", {}, "x")), "there is no effect 'x'");
  EXPECT_EQ(reason(battle.runEffect("Rout")), "'Rout' has no on_activate_field");
  EXPECT_EQ(reason(battle.runEffect("Ambush", {.player = 2})), "there is no such player");
  EXPECT_EQ(reason(battle.runEffect("Ambush", {.player = 0, .slot = 1})), "there is no such slot");
  EXPECT_EQ(reason(battle.runEffect("Ambush", {.side = 2})), "there is no such side");
  EXPECT_THAT(reason(battle.runEffect("Ambush", {.slot = 0})), HasSubstr("a player and a slot"));
  EXPECT_TRUE(battle.save() == before);
  ASSERT_FALSE(battle.endNow());
  EXPECT_EQ(reason(battle.runEffect("Ambush")), "the battle is over");
}

}  // namespace
}  // namespace fxdb::test
