// Runs each input that once found a fault, and a few samples for the targets that found none.

#include <filesystem>

#include "pipeline/base/files.h"
#include "tests/fuzz/targets.h"
#include "tests/support/testing.h"

namespace fxdb::test::fuzz {
namespace {

class Fuzz : public testing::TestWithParam<Target> {};

TEST_P(Fuzz, KeptInputsFindNoFault) {
  const Target& target = GetParam();
  std::size_t count = 0;
  const std::string folder = projectFile("tests/fuzz/inputs/" + std::string(target.name));
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    EXPECT_NO_THROW(target.run(*pipeline::readFile(file.path()))) << file.path();
    ++count;
  }
  EXPECT_GT(count, 0U);
}

INSTANTIATE_TEST_SUITE_P(Targets, Fuzz, testing::ValuesIn(allTargets().begin(), allTargets().end()),
                         [](const auto& each) { return std::string(each.param.name); });

}  // namespace
}  // namespace fxdb::test::fuzz
