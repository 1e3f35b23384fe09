#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

Pack packWith(const std::string& program) {
  return buildPack({{"charms/a.json", pickCharm(program)}}, arenaOptions());
}

TEST(Binding, ReportsEveryMissingNameAtOnce) {
  const Pack pack = packWith(R"(["say: $owner.name", "hurt: 1", "$owner.health = 2"])");
  EXPECT_EQ(Machine::create(pack, Host()).error(),
            "the host does not fit the pack, which was built for the API 'arena':\n"
            "  function hurt: not bound\n"
            "  function say: not bound\n"
            "  member fighter.health: not bound for writing\n"
            "  member fighter.name: not bound");
}

TEST(Binding, ReportsEveryMismatchEvenWhenLenient) {
  Host host;
  host.type<Fighter*>("fighter");
  host.enumeration<Element>("element", {"Flame", "Stone", "Frost"});
  host.function("hurt", [](Fighter*, int amount) { return amount; });
  host.function("forge", [](const std::string&) { return "x"; });
  host.member("fighter", "name", [](Fighter*) { return 3; });
  EXPECT_THAT(
      Machine::create(packWith(R"("return $owner.name")"), host, {.lenient = true}).error(),
      AllOf(HasSubstr(
                "element: the pack has Flame, Frost, Stone, but the host has Flame, Stone, Frost"),
            HasSubstr("hurt: 'who' is fighter and may be left out, but the binding takes fighter"),
            HasSubstr("forge: the binding takes 1 arguments, but the API passes 2"),
            HasSubstr("fighter.name: the result is string, but the binding gives number")));
}

TEST(Binding, RefusesAnotherApiWithTheDifferences) {
  Host host("garden");
  host.function("wilt", [] {});
  host.fires<int>("Grow").fires<int, int>("Strike").fires("Pick");
  host.reads<int>("charm", "name").reads<int>("charm", "cost").reads<int>("plant", "height");
  EXPECT_EQ(Machine::create(packWith(R"("hurt: 1")"), host).error(),
            "the host does not fit the pack, which was built for the API 'arena':\n"
            "  API: the host is for 'garden'\n"
            "  event Grow: not in the pack's API\n"
            "  event Strike: 'victim' is fighter, but the host passes number\n"
            "  field charm.name: it is string, but the host reads number\n"
            "  field plant.height: not in the pack's API\n"
            "  function wilt: not in the pack's API");
}

TEST(Binding, LenientlyAnUnboundNameIsAScriptError) {
  const Pack pack = packWith(R"("hurt: 1")");
  Machine machine = *Machine::create(pack, Host(), {.lenient = true});
  machine.run(pack.event("Pick").value(), {pack.entries("charm")[0]["effect"].effect().value()});
  EXPECT_EQ(machine.lastError().value().message, "the host does not bind the function 'hurt'");
}

TEST(Binding, MatchesAndConvertsArguments) {
  EXPECT_EQ(evaluate(R"j("return [func_call(hurt: 7/2), func_call(hurt: $owner 1 surplus)]")j"),
            "[97, 39]");
  EXPECT_EQ(evaluate(R"j("return func_call(forge: str('Iron {}', Ward) ice)")j"),
            "'ironward+frost'");
  EXPECT_EQ(evaluate(R"("hurt: 256")"), "error: argument 'amount' of hurt must be u8, not 256");
  EXPECT_EQ(evaluate(R"("forge: a mud")"),
            "error: argument 'element' of forge must be element, not 'mud'");
}

TEST(Binding, ATagMayStandAnywhere) {
  Arena arena(pickCharm(R"(["say: loud 1", "say: 2 loud", "say: 3"])"));
  arena.pick();
  EXPECT_THAT(arena.said, ElementsAre("1!", "2!", "3"));
}

TEST(Binding, AnExceptionBecomesAScriptError) {
  EXPECT_EQ(evaluate(R"("forge: a stone")"),
            "error: the host threw an exception: stone cannot be forged");
}

TEST(Binding, AHostMayReplaceAStandardFunction) {
  Arena arena(pickCharm(R"j("return func_call(random: 5)")j"));
  Machine machine =
      *Machine::create(arena.pack, arena.makeHost().function("random", [](Call&) { return 99; }));
  EXPECT_EQ(machine.run(arena.event("Pick"), arena.listener("a")).value.asInteger(), 99);
}

TEST(Binding, PassesGlobalsAndCustomInputs) {
  Arena arena(
      R"({"a": {"name": "Amulet", "effect": {"on_invoke": {"metadata": {"parameters": ["x", "y"]},
                        "program": "return [$this.name, $round, $x, $y]"}}}})");
  Machine& machine = arena.machine();
  EXPECT_TRUE(machine.setGlobal("round", Value::integer(3)));
  EXPECT_FALSE(machine.setGlobal("season", Value::integer(3)));
  const Outcome outcome =
      machine.run(arena.event("Invoke"), arena.listener("a"), machine.values(std::vector{1, 2}));
  EXPECT_EQ(machine.describe(outcome.value), "['Amulet', 3, [1, 2], undefined]");
}

TEST(State, KeepsBuiltValuesFromOneCallbackToTheNext) {
  Arena arena(pickCharm(R"j(["if !$effect_state.seen:", ["$effect_state.seen = []"],
    "$effect_state.seen = func_call(append: $effect_state.seen [str('n{}', $effect_state.seen.length)])",
    "return $effect_state.seen.length"])j"));
  const Value state = arena.machine().createState();
  for (int run = 1; run <= 50; ++run) {
    ASSERT_EQ(arena.pick(state), std::to_string(run));
  }
  EXPECT_THAT(arena.machine().describe(arena.machine().get(state, "seen")),
              AllOf(StartsWith("[['n0'], ['n1'],"), HasSubstr("['n49']]")));
}

TEST(State, IsGoneOnceReleasedEvenIfItsRoomIsReused) {
  Arena arena(pickCharm(R"("return $effect_state.k")"));
  Machine& machine = arena.machine();
  const Value first = machine.createState();
  EXPECT_TRUE(machine.set(first, "k", Value::integer(1)));
  EXPECT_TRUE(machine.set(first, "only the host uses this", Value::integer(2)));
  EXPECT_THAT(machine.keys(first), ElementsAre("k", "only the host uses this"));
  machine.releaseState(first);
  EXPECT_EQ(arena.pick(machine.createState()), "undefined");
  EXPECT_EQ(arena.pick(first), "error: the effect state no longer exists");
}

TEST(Values, ABuiltValueReadsAsEmptyAfterItsTime) {
  Arena arena(pickCharm(R"("return [$owner.health]")"));
  const Value old = arena.machine().value(std::vector{1, 2, 3});
  EXPECT_EQ(arena.pick(), "[40]");
  EXPECT_EQ(arena.machine().describe(old), "[]");
}

std::string loops(int depth, const std::string& body) {
  return "[" + repeat(R"("foreach $x in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]:", [)", depth) + body +
         repeat("]", depth) + R"(, "return done"])";
}

TEST(Limits, StepsStopALongLoop) {
  const MachineOptions options{.limits = {.steps = 2000}};
  EXPECT_EQ(evaluate(loops(2, ""), options), "'done'");
  EXPECT_EQ(evaluate(loops(3, ""), options), "error: the script ran past the limit of 2000 steps");
  EXPECT_THAT(evaluate(loops(20, "")), HasSubstr("steps"));
}

TEST(Limits, DepthStopsRecursionAndStaysTheSame) {
  Arena arena(pickCharm(R"(["say: 1", "provoke"])"), {.limits = {.depth = 5}});
  for (const std::size_t runs : {1, 2}) {
    arena.pick();
    EXPECT_EQ(arena.said.size(), 5 * runs);
    EXPECT_EQ(arena.errors.size(), runs);
  }
  EXPECT_THAT(arena.errors[0].message, HasSubstr("limit of 5 deep"));
}

TEST(Limits, StepsStopBranchingRecursion) {
  Arena arena(pickCharm(R"(["provoke", "provoke"])"));
  EXPECT_THAT(arena.pick(), HasSubstr("steps"));
}

TEST(Limits, MemoryStopsGrowingValues) {
  const auto grown = [](const std::string& start, const std::string& step, int depth) {
    return evaluate("[\"$a = " + start + "\", " + loops(depth, "\"$a = " + step + "\"") + "]");
  };
  EXPECT_EQ(grown("x", "str('{}{}', $a, $a)", 1), "'done'");
  EXPECT_THAT(grown("x", "str('{}{}', $a, $a)", 2), HasSubstr("memory limit"));
  EXPECT_EQ(grown("[1]", "[$a, $a]", 1), "'done'");
  EXPECT_THAT(grown("[1]", "[$a, $a]", 2), HasSubstr("memory limit"));
  EXPECT_THAT(grown("[1]", "[$a]", 2), HasSubstr("nest more than 64 deep"));
  EXPECT_EQ(grown("[1]", "func_call(append: $a 1)", 5), "'done'");
}

TEST(Limits, ARunawayListenerDoesNotStarveTheNext) {
  Arena arena(R"j({"hog": {"effect": {"on_pick": ["$a = x", )j" +
              loops(2, R"j("$a = str('{}{}', $a, $a)")j") +
              R"j(]}}, "meek": {"effect": {"on_pick": "return str('n{}', 1)"}}})j");
  const std::vector listeners = {arena.listener("hog", 1), arena.listener("meek")};
  const Outcome outcome = arena.machine().dispatch(arena.event("Pick"), listeners);
  EXPECT_EQ(outcome.errors, 1U);
  EXPECT_EQ(arena.machine().describe(outcome.value), "'n1'");
}

}  // namespace
}  // namespace fxdb::test
