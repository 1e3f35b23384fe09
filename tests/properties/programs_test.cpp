#include "pipeline/fxlang/printer.h"
#include "runtime/vm/vm.h"
#include "tests/fuzz/building.h"
#include "tests/properties/plain_evaluator.h"
#include "tests/properties/random_program.h"
#include "tests/support/arena.h"
#include "tests/support/scripts.h"
#include "tests/support/testing.h"

namespace fxdb::test {

// NOLINTNEXTLINE(readability-identifier-naming,misc-use-internal-linkage)
void PrintTo(const Observed& observed, std::ostream* stream) {
  *stream << observed.result << testing::PrintToString(observed.said) << observed.health;
}

namespace {

constexpr std::uint32_t kPrograms = 1000;

std::string charmOf(std::uint32_t seed) { return "c" + std::to_string(seed); }

Files randomCharms() {
  Files files;
  for (std::uint32_t seed = 0; seed < kPrograms; ++seed) {
    files["charms/a.json"] += (seed == 0 ? "{\"" : ",\n\"") + charmOf(seed) +
                              R"(": {"effect": {"on_pick": )" + randomProgram(seed) + "}}";
  }
  files["charms/a.json"] += "}";
  return files;
}

Observed observe(Arena& arena, Listener listener) {
  Machine& machine = arena.machine();
  arena.said.clear();
  arena.bo.health = 40;
  listener.state = machine.createState();
  listener.holder = machine.value(&arena.bo);
  const Outcome outcome = machine.run(arena.event("Pick"), listener);
  const std::string result = outcome.errors > 0 ? "error" : machine.describe(outcome.value);
  return {result, arena.said, arena.bo.health};
}

/// Whether the build optimises, and whether the VM uses its handlers.
class TheVm : public testing::TestWithParam<std::tuple<bool, bool>> {};

TEST_P(TheVm, AgreesWithAPlainEvaluator) {
  const auto [optimises, usesHandlers] = GetParam();
  const fuzz::Builder builder(arenaOptions().apiFile);
  Arena arena(builder.build(randomCharms(), true, optimises).value(), {});
  if (!usesHandlers) {
    detail::MachineAccess::vm(arena.machine()).stepCache.disableHandlers();
  }
  std::uint32_t finished = 0;
  std::uint32_t failed = 0;
  for (std::uint32_t seed = 0; seed < kPrograms; ++seed) {
    const Listener listener = arena.listener(charmOf(seed));
    const Observed expected = evaluatePlainly(parseJson(randomProgram(seed)).tree.value());
    // A second run starts by a shorter way.
    for (int run = 0; run < 2; ++run) {
      ASSERT_EQ(observe(arena, listener), expected) << randomProgram(seed);
    }
    ++(expected.result == "error" ? failed : finished);
  }
  EXPECT_GT(finished, kPrograms / 2);
  EXPECT_GT(failed, kPrograms / 20);
}

INSTANTIATE_TEST_SUITE_P(Optimisations, TheVm, testing::Combine(testing::Bool(), testing::Bool()));

TEST(Printer, AWholeProgramParsesToTheSameTree) {
  for (std::uint32_t seed = 0; seed < kPrograms; ++seed) {
    const pipeline::Node tree = parseJson(randomProgram(seed)).tree.value();
    pipeline::JsonWriter json(pipeline::JsonWriter::Style::Compact);
    pipeline::writeProgram(tree, json);
    ASSERT_EQ(hashTree(parseJson(json.text()).tree.value()), hashTree(tree)) << json.text();
  }
}

}  // namespace
}  // namespace fxdb::test
