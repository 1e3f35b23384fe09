#include <filesystem>

#include "pipeline/json/transcode.h"
#include "pipeline/platform/path.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using pipeline::Path;

/// Every path of up to four parts, with and without a root.
std::vector<std::string> shortPaths() {
  const std::vector<std::string> parts = {"a", "b.c", ".d", "e.", ".", "..", ""};
  std::vector<std::string> paths = parts;
  for (std::size_t index = 0; std::ranges::count(paths[index], '/') < 3; ++index) {
    for (const std::string& part : parts) {
      paths.push_back(paths[index] + "/" + part);
    }
  }
  // What two slashes mean at the start is left to the system.
  std::erase_if(paths, [](const std::string& path) { return path.starts_with("//"); });
  return paths;
}

TEST(Paths, AreTakenApartAsTheStandardLibraryDoes) {
  for (const std::string& text : shortPaths()) {
    const std::filesystem::path expected(text);
    const Path path(text);
    EXPECT_EQ(path.name(), expected.filename().native()) << text;
    EXPECT_EQ(path.stem(), expected.stem().native()) << text;
    EXPECT_EQ(path.extension(), expected.extension().native()) << text;
    EXPECT_EQ(path.parent().text(), expected.parent_path().native()) << text;
    EXPECT_EQ(path.normal().text(), expected.lexically_normal().native()) << text;
    EXPECT_EQ((path / "x").text(), (expected / "x").native()) << text;
    EXPECT_EQ(("x" / path).text(), ("x" / expected).native()) << text;
  }
}

TEST(Transcoding, JoinsSurrogatesAndStopsAtALoneOne) {
  using namespace std::string_view_literals;
  std::string text;
  EXPECT_TRUE(pipeline::transcodeWide("\xD8\x3D\xDD\x25"sv, 2, true, text));
  EXPECT_TRUE(pipeline::transcodeWide("\x25\xF5\x01\0"sv, 4, false, text));
  EXPECT_FALSE(pipeline::transcodeWide("\0x\xD8\x3D\0y"sv, 2, true, text));
  EXPECT_FALSE(pipeline::transcodeWide("\xDD\x25\0y"sv, 2, true, text));
  EXPECT_FALSE(pipeline::transcodeWide("\xD8\x3D"sv, 2, true, text));
  EXPECT_FALSE(pipeline::transcodeWide("\0\x11\0\0"sv, 4, true, text));
  EXPECT_FALSE(pipeline::transcodeWindows1252("\x93\xFF\x9F\x81z", text));
  EXPECT_EQ(text, "🔥🔥x“ÿŸ");
}

TEST(NamesInARoot, MayBeInAnyCase) {
  const std::string item = R"({"gem": {"name": "Gem", "flags": []}})";
  const std::string aliases = R"({"jewel": "gem"})";
  const Files shouted = {{"ITEMS/A.JSON", item}, {"Aliases.Json", aliases}, {"Teams/t.json", ""}};
  EXPECT_THAT(findings(compileFiles(shouted)), IsEmpty());
  EXPECT_EQ(buildPack(shouted).contentHash(),
            buildPack({{"items/a.json", item}, {"aliases.json", aliases}}).contentHash());
  EXPECT_THAT(codesOf(compileFiles({{"items/a.json", item}, {"Items/a.json", item}})),
              ElementsAre("ignored-file"));
}

TEST(NamesInARoot, MayBeIncludedAsOnWindows) {
  const auto packOf = [](const std::string& included) {
    return buildPack({{"a.fx", "@include " + included}, {"lib/b.fx", "nop"}}).contentHash();
  };
  EXPECT_EQ(packOf(R"(Lib\B.FX)"), packOf("lib/b.fx"));
  EXPECT_THROW(packOf(R"(..\root\lib\b.fx)"), std::runtime_error);
}

}  // namespace
}  // namespace fxdb::test
