#include <set>

#include "tests/support/allocations.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// Each appends its own digit to the damage, so the result spells the order.
const std::string kDigits = R"j({
  "one": {"effect": {"on_strike": "return $damage * 10 + 1", "on_foe_strike": "return $damage * 10 + 9"}},
  "two": {"effect": {"on_strike": "return $damage * 10 + 2"}},
  "three": {"effect": {"on_strike": "return $damage * 10 + 3"}},
  "early": {"effect": {"on_strike": {"order": 1, "priority": -9, "program": "return $damage * 10 + 4"}}},
  "eager": {"effect": {"on_strike": {"priority": 1, "program": "return $damage * 10 + 5"}}},
  "late": {"effect": {"on_strike": {"sub_order": 1, "program": "return $damage * 10 + 6"}}},
  "half": {"effect": {"on_strike": "return $damage / 2"}},
  "zero": {"effect": {"on_strike": "return 0"}},
  "quiet": {"effect": {"on_strike": "$damage = 77"}},
  "broken": {"effect": {"on_strike": ["say: before",
    "return $damage / 0"]}},
  "jammer": {"effect": {"on_strike": ["skip_effect_callback: two", "save_event_state_value: bonus 7"]}},
  "reader": {"effect": {"on_strike": "return func_call(read_event_state_value: bonus)"}},
  "deaf": {}
})j";

constexpr Ties kKeep = Ties::Keep;

TEST(Dispatch, OpensAPackBindsAHostAndRelaysAcrossEffects) {
  const Workspace workspace;
  CompileOptions options = arenaOptions();
  options.roots = {workspace.writeRoot("content", {{"charms/a.json", R"({
    "ember": {"effect": {"on_strike": ["require $victim.element == frost else return", "return $damage * 3/2"]}},
    "shell": {"effect": {"on_strike": {"order": 1, "program": ["$effect_state.hits = 1", "return $damage - 3"]}}},
    "thorn": {"effect": {"on_strike": ["hurt: $victim.rival $damage"]}}})"}})};
  ASSERT_FALSE(writePack(workspace.path("game.fxdb"), compile(options)->pack.value()));

  const Result<Pack> pack = Pack::open(workspace.path("game.fxdb"));
  ASSERT_TRUE(pack) << pack.error();
  Arena arena("{}");
  Result<Machine> machine = Machine::create(*pack, arena.makeHost());
  ASSERT_TRUE(machine) << machine.error();
  const auto effect = [&](const char* id) {
    return pack->find("charm", id).value()["effect"].effect().value();
  };
  const Value state = machine->createState();
  const std::vector<Listener> listeners = {{.effect = effect("thorn"), .speed = 1},
                                           {.effect = effect("ember"), .speed = 5},
                                           {effect("shell"), state}};

  const Outcome outcome = machine->dispatch(pack->event("on_strike").value(), listeners,
                                            machine->values(&arena.bo, 10));

  EXPECT_EQ(outcome.value.asFraction(), (Fraction{21, 2}));
  EXPECT_EQ(arena.ada.health, 90);
  EXPECT_EQ(machine->as<int>(machine->get(state, "hits")), 1);
}

TEST(Dispatch, SortsByOrderPrioritySpeedSubOrderThenSequence) {
  Arena arena(kDigits);
  Listener older = arena.listener("three");
  Listener newer = arena.listener("one");
  older.sequence = 1;
  newer.sequence = 2;
  const Outcome outcome =
      arena.strike({arena.listener("late"), newer, older, arena.listener("two", 8),
                    arena.listener("eager", -5), arena.listener("deaf"), arena.listener("early")},
                   0);
  EXPECT_EQ(outcome.value.asInteger(), 452316);
}

TEST(Dispatch, BreaksTiesAsAsked) {
  const auto order = [](Ties ties, std::uint64_t seed) {
    Arena arena(kDigits, {.seed = seed});
    return arena
        .strike({arena.listener("one"), arena.listener("two"), arena.listener("three")}, 0, {ties})
        .value.asInteger();
  };
  EXPECT_EQ(order(Ties::Keep, 1), 123);
  EXPECT_EQ(order(Ties::Reverse, 1), 321);
  EXPECT_EQ(order(Ties::Random, 5), order(Ties::Random, 5));
  std::set<std::int64_t> orders;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    orders.insert(order(Ties::Random, seed));
  }
  EXPECT_THAT(orders, ElementsAre(123, 132, 213, 231, 312, 321));
}

TEST(Dispatch, DrawsOnceForEachTiedListenerButTheLast) {
  Arena arena(kDigits);
  int draws = 0;
  Machine machine =
      *Machine::create(arena.pack, arena.makeHost().randomSource([&] { return ++draws; }));
  const std::vector listeners = {arena.listener("one"), arena.listener("two"),
                                 arena.listener("three"), arena.listener("early")};
  machine.dispatch(arena.event("Strike"), listeners, machine.values(&arena.bo, 0));
  EXPECT_EQ(draws, 2);
}

TEST(Dispatch, RelaysExactValuesAndOnlyReturnedOnes) {
  Arena arena(kDigits);
  EXPECT_EQ(
      arena
          .strike(
              {arena.listener("half", 3), arena.listener("quiet", 2), arena.listener("half", 1)}, 3)
          .value.asFraction(),
      (Fraction{3, 4}));
  EXPECT_EQ(arena.strike({}, 3).value.asInteger(), 3);
}

TEST(Dispatch, StopsAtZero) {
  Arena arena(kDigits);
  const Outcome outcome = arena.strike({arena.listener("zero"), arena.listener("one")}, 5, {kKeep});
  EXPECT_TRUE(outcome.stopped);
  EXPECT_EQ(arena.machine().describe(outcome.value), "0");
}

TEST(Dispatch, CombinesAsTheEventSays) {
  Arena arena(R"({"yes": {"effect": {"on_judge": "return true", "on_pick": "return first"}},
                  "mute": {"effect": {"on_judge": [], "on_pick": []}},
                  "no": {"effect": {"on_judge": "return Pass", "on_pick": "return second"}}})");
  const auto fire = [&](const char* event, const char* first, const char* second) {
    const std::vector listeners = {arena.listener(first), arena.listener(second)};
    const Outcome outcome = arena.machine().dispatch(arena.event(event), listeners, {}, {kKeep});
    return arena.machine().describe(outcome.value) + (outcome.stopped ? " stopped" : "");
  };
  EXPECT_EQ(fire("Judge", "mute", "yes"), "true");
  EXPECT_EQ(fire("Judge", "yes", "mute"), "undefined");
  EXPECT_EQ(fire("Judge", "no", "yes"), "'Pass' stopped");
  EXPECT_EQ(fire("Pick", "yes", "no"), "'first'");
  EXPECT_EQ(fire("Pick", "mute", "no"), "'second'");
}

TEST(Dispatch, AnErrorStopsOneCallbackAndSaysWhere) {
  Arena arena(kDigits);
  const Outcome outcome =
      arena.strike({arena.listener("broken"), arena.listener("one")}, 2, {kKeep});
  EXPECT_EQ(outcome.value.asInteger(), 21);
  EXPECT_EQ(outcome.errors, 1U);
  EXPECT_THAT(arena.said, ElementsAre("'before'"));
  ASSERT_EQ(arena.errors.size(), 1U);
  EXPECT_EQ(arena.errors[0].describe(),
            "charms/all.json:12:21: division by zero (charm:broken, Strike)");
}

TEST(Dispatch, ChecksArgumentsAndResults) {
  Arena arena(R"({"a": {"effect": {"on_strike": "return word"}}})");
  arena.machine().run(arena.event("Strike"), arena.listener("a"),
                      arena.machine().values(&arena.bo));
  arena.machine().run(arena.event("Strike"), arena.listener("a"),
                      arena.machine().values(&arena.bo, 1, 2));
  arena.strike({arena.listener("a")}, 1);
  ASSERT_EQ(arena.errors.size(), 3U);
  EXPECT_EQ(arena.errors[0].message, "$damage must be number, not undefined");
  EXPECT_EQ(arena.errors[1].message, "the event was given more values than it has inputs");
  EXPECT_EQ(arena.errors[2].message, "the event cannot return a string");
}

TEST(Dispatch, UsesPrefixesAndMergesRepeats) {
  Arena arena(kDigits);
  Listener foe = arena.listener("one");
  foe.prefix = arena.pack.prefix("foe").value();
  EXPECT_EQ(arena.strike({foe, arena.listener("one"), arena.listener("one")}, 0, {kKeep})
                .value.asInteger(),
            91);
}

TEST(Dispatch, ScratchDataLastsForOneEvent) {
  Arena arena(kDigits);
  const std::vector later = {arena.listener("reader"), arena.listener("two"),
                             arena.listener("three")};
  std::vector all = later;
  all.push_back(arena.listener("jammer", 9));
  EXPECT_EQ(arena.strike(all, 0, {kKeep}).value.asInteger(), 73);
  EXPECT_EQ(arena.strike(later, 0, {kKeep}).value.asInteger(), 23);
}

TEST(Dispatch, PassesOverAListenerWhoseStateIsGoneOrThatTheHostRefuses) {
  Arena arena(kDigits);
  Listener gone = arena.listener("one");
  gone.state = arena.machine().createState();
  arena.machine().releaseState(gone.state);
  EXPECT_EQ(arena.strike({gone, arena.listener("two")}, 0).value.asInteger(), 2);
  const auto onlyFast = [](const Listener& listener) { return listener.speed > 0; };
  EXPECT_EQ(arena.strike({arena.listener("one"), arena.listener("two", 1)}, 0, {.mayRun = onlyFast})
                .value.asInteger(),
            2);
}

TEST(Dispatch, RefusesViewsOfAnotherPack) {
  Arena arena(kDigits);
  const Arena other(kDigits);
  EXPECT_EQ(arena.strike({other.listener("one")}, 0).errors, 1U);
  EXPECT_THAT(arena.errors.at(0).message, HasSubstr("another pack"));
}

TEST(Dispatch, AllocatesNothingForNumericCallbacks) {
  Arena arena(
      R"j({"a": {"effect": {"on_strike": ["if $victim.health > 3 and $victim.element == frost:",
    ["$effect_state.last = $damage", "hurt: 0", "return func_call(max: expr($damage * 3/2) 1)"]]}}})j");
  std::vector listeners = {arena.listener("a", 1), arena.listener("a", 2)};
  for (Listener& listener : listeners) {
    listener.state = arena.machine().createState();
  }
  const Event strike = arena.event("Strike");
  const auto arguments = arena.machine().values(&arena.bo, 8);
  const std::size_t cold = allocationCount();
  arena.machine().dispatch(strike, listeners, arguments);
  const std::size_t warm = allocationCount();
  const Outcome outcome = arena.machine().dispatch(strike, listeners, arguments);
  EXPECT_EQ(allocationCount(), warm);
  EXPECT_GT(warm, cold);
  EXPECT_EQ(outcome.value.asInteger(), 18);
}

}  // namespace
}  // namespace fxdb::test
