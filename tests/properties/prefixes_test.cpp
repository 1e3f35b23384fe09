// A file that is half written, or was cut short, builds or gets an error with a line.

#include "pipeline/base/files.h"
#include "tests/fuzz/building.h"
#include "tests/properties/random_program.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

class EveryPrefixOf : public testing::TestWithParam<std::string> {};

TEST_P(EveryPrefixOf, AFileBuildsOrSaysWhy) {
  const fuzz::Builder builder(arenaOptions().apiFile, {"rules", "fxscript", "spells"});
  const std::string& name = GetParam();
  const std::string text = *pipeline::readFile(projectFile("tests/compatibility/source/" + name));
  std::size_t refused = 0;
  for (std::size_t length = 0; length < text.size(); ++length) {
    ASSERT_NO_THROW(refused += builder.build({{name, text.substr(0, length)}}) ? 0 : 1) << length;
  }
  EXPECT_GT(refused, text.size() / 2);
  EXPECT_TRUE(builder.build({{name, text}}));
}

INSTANTIATE_TEST_SUITE_P(Languages, EveryPrefixOf,
                         testing::Values("charms/charms.json", "time.rules", "lift.fx",
                                         "garden.spells"));

TEST(EveryPrefix, OfAnApiFileGetsAnErrorWithALine) {
  const std::string text = *pipeline::readFile(arenaOptions().apiFile);
  const Workspace workspace;
  const std::string root = workspace.writeRoot("root", {{"charms/a.json", "{}"}});
  for (std::size_t length = 1; length <= text.rfind('}'); length += 7) {
    const Compilation compilation =
        *compile({.roots = {root}, .apiFile = workspace.write("api.json", text.substr(0, length))});
    ASSERT_FALSE(compilation.pack) << length;
    ASSERT_GT(compilation.diagnostics.at(0).location.line, 0U) << length;
  }
}

TEST(EveryPrefix, OfAStatementIsCheckedOrGetsAnErrorWithALine) {
  std::string charms = R"({"whole": {})";
  std::size_t count = 0;
  for (std::uint32_t seed = 0; count < 1500; ++seed) {
    const std::string program = randomProgram(seed);
    const std::size_t start = program.find('"', program.find("undefined\",") + 10);
    for (std::size_t end = start + 1; end <= program.find('"', start + 1); ++end) {
      charms += ",\n\"c" + std::to_string(count++) + R"(": {"effect": {"on_pick": )" +
                program.substr(start, end - start) + "\"}}";
    }
  }
  CompileOptions options = arenaOptions();
  options.keepGoing = true;
  const Compilation compilation = compileFiles({{"charms/a.json", charms + "}"}}, options);
  EXPECT_EQ(Pack::fromBytes(compilation.pack.value())->entries("charm").size(), count + 1);
  EXPECT_GT(compilation.diagnostics.size(), count / 2);
  for (const Diagnostic& diagnostic : compilation.diagnostics) {
    ASSERT_GT(diagnostic.location.line, 1U) << diagnostic.message;
  }
}

}  // namespace
}  // namespace fxdb::test
