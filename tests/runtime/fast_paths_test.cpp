// The VM remembers what it met when a callback last ran. That must never change a result.

#include "runtime/vm/vm.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string strikeCharm(const std::string& program) {
  return R"({"a": {"effect": {"callbacks": {"on_strike": )" + program + "}}}}";
}

std::string strike(Arena& arena, std::span<const Value> arguments) {
  const Outcome outcome =
      arena.machine().run(arena.event("Strike"), arena.listener("a"), arguments);
  return outcome.errors > 0
             ? "error: " + arena.errors.back().message
             : arena.machine().describe(outcome.value) + (outcome.stopped ? "." : "");
}

TEST(FastPaths, ARepeatedRunStillChecksItsArguments) {
  Arena arena(strikeCharm(R"("return $damage * 3/2")"));
  Machine& machine = arena.machine();
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(strike(arena, machine.values(&arena.bo, 5)), "15/2");
    EXPECT_EQ(strike(arena, machine.values(&arena.bo, 0)), "0.");
    EXPECT_EQ(strike(arena, machine.values(&arena.bo, Fraction{2, 3})), "1");
    EXPECT_THAT(strike(arena, machine.values(7, 5)), HasSubstr("$victim must be fighter"));
    EXPECT_THAT(strike(arena, machine.values(&arena.bo)), HasSubstr("$damage must be number"));
    EXPECT_THAT(strike(arena, machine.values(&arena.bo, 1, 2)), HasSubstr("more values"));
    EXPECT_THAT(strike(arena, machine.values(&arena.bo, INT64_MAX)), HasSubstr("overflow"));
  }
}

TEST(FastPaths, ARepeatedRunStartsWithUndefinedVariables) {
  Arena arena(strikeCharm(R"(["if $damage == 1:", ["$kept = 9"], "return $kept"])"));
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(strike(arena, arena.machine().values(&arena.bo, 1)), "9");
    EXPECT_EQ(strike(arena, arena.machine().values(&arena.bo, 2)), "undefined");
  }
}

TEST(FastPaths, AMemberIsReadFromOwnersOfChangingTypes) {
  Arena arena(
      pickCharm(R"j(["$o = func_call(new_object)", "$o.health = 1", "$effect_state.health = 2",
    "$all = []", "foreach $each in [$owner, $o, $effect_state, $owner, $effect_state, $o]:",
    ["$all = func_call(append: $all $each.health)"], "return $all"])j"));
  const Value state = arena.machine().createState();
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(arena.pick(state), "[40, 1, 2, 40, 2, 1]");
  }
  arena.machine().releaseState(state);
  EXPECT_EQ(arena.pick(state), "error: the effect state no longer exists");
}

TEST(FastPaths, ADirectBindingGetsOnlyWhatItsTypeHolds) {
  const Workspace workspace;
  CompileOptions options;
  options.apiFile = workspace.write("api.json", R"({"name": "tiny",
    "kinds": {"rule": {"folder": "rules", "fields": {"effect": {"type": "effect"}}}},
    "functions": {"twice": {"parameters": ["amount: u16"], "returns": "int"}},
    "events": {"Ask": {"inputs": {"amount": "number", "cap": "u8"}, "returns": "number"}}})");
  const Pack pack = buildPack(
      {{"rules/a.json", R"j({"a": {"effect": {"on_ask": "return func_call(twice: $amount)"}}})j"}},
      options);
  Host host;
  host.function("twice", [](std::int8_t amount) { return 2 * amount; });
  Machine machine = *Machine::create(pack, host);
  const Listener listener{pack.entries("rule")[0]["effect"].effect().value()};
  const auto ask = [&](Fraction amount, int cap = 0) {
    const Outcome outcome = machine.run(*pack.event("Ask"), listener, machine.values(amount, cap));
    return outcome.errors > 0 ? machine.lastError()->message : machine.describe(outcome.value);
  };
  for (int round = 0; round < 2; ++round) {
    EXPECT_EQ(ask({127}), "254");
    EXPECT_EQ(ask({7, 2}), "6");
    EXPECT_THAT(ask({128}), HasSubstr("the host cannot take 128"));
    EXPECT_THAT(ask({-1}), HasSubstr("must be u16"));
    EXPECT_THAT(ask({1}, 256), HasSubstr("$cap must be u8"));
  }
}

TEST(FastPaths, HandlersAgreeWithTheInterpreterWhereverAStretchEnds) {
  const std::string tail = R"j("foreach $x in [1, 2, 3/2, 4]:",
    ["if $x == 2:", ["continue"], "if $x >= 4 or $sum < 0:", ["break"], "$sum = $sum + $x * 5/4"],
    "return $sum / 3"])j";
  for (std::size_t padding = 0; padding <= 2 * detail::kStretch; ++padding) {
    const std::string charm =
        pickCharm(R"(["$sum = 0", )" + repeat(R"("$sum = $sum + 1", )", padding) + tail);
    Arena handled(charm);
    Arena interpreted(charm);
    detail::MachineAccess::vm(interpreted.machine()).stepCache.disableHandlers();
    const Value expected = Value::number({(8 * static_cast<std::int64_t>(padding)) + 25, 24});
    EXPECT_EQ(handled.pick(), handled.machine().describe(expected));
    EXPECT_EQ(interpreted.pick(), handled.pick());
  }
}

TEST(FastPaths, AnErrorIsLocatedOnEveryRun) {
  Arena arena(pickCharm("[\n\"$a = 1\",\n\"return $owner.rival.rival.health\"]"));
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(arena.pick(), "error: undefined has no member 'health'");
    EXPECT_EQ(arena.errors.back().line, 3U);
  }
}

}  // namespace
}  // namespace fxdb::test
