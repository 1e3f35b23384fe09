#include "pipeline/inspect/disassembler.h"
#include "pipeline/packed/packed.h"
#include "tests/support/arena.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string disassemble(const std::string& program) {
  const Arena arena(pickCharm(program));
  return pipeline::disassemble(detail::PackAccess::data(arena.pack),
                               pipeline::callbacksOf(arena.listener("a").effect)[0]);
}

TEST(Lowering, FoldsConstantsButNotErrors) {
  EXPECT_EQ(disassemble(R"j("return [expr(2 * 3 + 1/2), word]")j"), "  0 return [13/2, 'word']\n");
  EXPECT_EQ(disassemble(R"("return 1/0")"), "  0 divide r0 1 0\n  1 return r0\n");
}

TEST(Lowering, LoadsOnlyTheVariablesUsedAndPacksTags) {
  EXPECT_EQ(disassemble(R"("say: loud $round")"),
            "  0 load_global r0 $round\n"
            "  1 move r2 r0\n"
            "  2 call r1 say(r2) loud\n"
            "  3 return undefined\n");
}

TEST(Lowering, AScriptHasALimitOfRegisters) {
  const auto compileList = [](std::size_t elements) {
    return compileFiles(
        {{"charms/a.json", pickCharm("\"return [$round" + repeat(" 1", elements - 1) + "]\"")}},
        arenaOptions());
  };
  // The variable and the list take one each.
  EXPECT_TRUE(compileList(detail::kMaxRegisters - 2).pack);
  EXPECT_THAT(codesOf(compileList(detail::kMaxRegisters - 1)), ElementsAre("limit-exceeded"));
}

}  // namespace
}  // namespace fxdb::test
