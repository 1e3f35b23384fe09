#include <sched.h>

#include "pipeline/base/background.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

int allowedProcessors() {
  cpu_set_t allowed;
  ::sched_getaffinity(0, sizeof allowed, &allowed);
  return CPU_COUNT(&allowed);
}

TEST(Background, GivesItsResultOrItsException) {
  EXPECT_EQ(pipeline::Background<int>([] { return 7; }).get(), 7);
  EXPECT_THROW(pipeline::Background<int>([]() -> int { throw std::bad_alloc(); }).get(),
               std::bad_alloc);
}

TEST(Background, LeavesTheCallersProcessorsAlone) {
  const int before = allowedProcessors();
  for (int round = 0; round < 200; ++round) {
    pipeline::Background<void>([] {}).get();
  }
  EXPECT_EQ(allowedProcessors(), before);
}

TEST(Background, APackIsTheSameOnOneProcessor) {
  const Workspace workspace;
  const std::string build = "fxdb build '" + projectFile("content") + "' -o ";
  const CommandResult result =
      workspace.shell(build + "all.fxdb && taskset -c " + std::to_string(::sched_getcpu()) + " " +
                      build + "one.fxdb && cmp all.fxdb one.fxdb");
  EXPECT_EQ(result.status, 0) << result.out << result.err;
}

}  // namespace
}  // namespace fxdb::test
