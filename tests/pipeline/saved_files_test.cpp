#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

const std::string kClean = "{\n  \"cafe\": {\"name\": \"Café €\", \"flags\": [\"Berry\"]}\n}\n";

std::string toWide(std::size_t width, bool bigEndian, bool withMark) {
  const std::u32string text = U"{\n  \"cafe\": {\"name\": \"Café €\", \"flags\": [\"Berry\"]}\n}\n";
  std::string bytes;
  for (const char32_t character : (withMark ? U"\uFEFF" : U"") + text) {
    for (std::size_t index = 0; index < width; ++index) {
      bytes += static_cast<char>(character >> (8 * (bigEndian ? width - 1 - index : index)));
    }
  }
  return bytes;
}

std::string cleanHash() { return buildPack({{"items/a.json", kClean}}).contentHash(); }

TEST(SavedFiles, GiveTheSameHashWithNoWarning) {
  for (const auto& [name, text] : Cases{
           {"items/a.json", "\xEF\xBB\xBF" + kClean},
           {"items/a.json", toWide(2, false, true)},
           {"items/a.json", toWide(2, true, true)},
           {"items/a.json", toWide(2, false, false)},
           {"items/a.json", toWide(4, false, true)},
           {"items/mes objets préférés.JSON", kClean},
           {"items/a.json",
            "// note\r\n{\"$schema\": \"x\", \"Ca Fe\": {/* a */ \"flags\": "
            "[\"BERRY\",],\r\n\"name\": \"Caf\\u00e9 €\",},} // end"},
       }) {
    const Compilation compilation = compileFiles({{name, text}});
    EXPECT_THAT(findings(compilation), IsEmpty()) << text;
    EXPECT_EQ(Pack::fromBytes(compilation.pack.value())->contentHash(), cleanHash());
  }
}

TEST(SavedFiles, Windows1252IsReadWithAWarning) {
  const Compilation compilation = compileFiles(
      {{"items/a.json", "{\"cafe\": {\"name\": \"Caf\xE9 \x80\", \"flags\": [\"Berry\"]}}"}});
  EXPECT_THAT(findings(compilation), ElementsAre("1:23 legacy-encoding"));
  EXPECT_EQ(Pack::fromBytes(compilation.pack.value())->contentHash(), cleanHash());
}

TEST(SavedFiles, WhatIsAmbiguousIsNamed) {
  for (const auto& [text, cause] : Cases{
           {"{“a”: {}}", "curly quote"},
           {"{\"a\": {\"name\": \"A”, \"flags\": []}}", "curly quote"},
           {"{\n<<<<<<< HEAD\n}", "merge-conflict marker"},
           {"{'a': {}}", "double quotes"},
           {"{\"a\": {}\n \"b\": {}}", "comma is missing"},
           {"{\"a\": {\"name\": \"A\n\"}}", "not closed"},
           {std::string("{}\0{}", 5), "zero byte"},
           {"{\"a\": {\"name\": \"\\udc00\"}}", "surrogate"},
           {toWide(2, false, true) + "x", "not valid UTF-16LE"},
           {"", "empty"},
       }) {
    const Compilation compilation = compileFiles({{"items/a.json", text}});
    ASSERT_EQ(compilation.diagnostics.size(), 1U) << text;
    EXPECT_THAT(compilation.diagnostics[0].message, HasSubstr(cause));
    EXPECT_FALSE(compilation.pack);
  }
  EXPECT_EQ(compileFiles(moveFile(R"("pp": "5")")).diagnostics.at(0).help, "remove the quotes: 5");
}

TEST(SavedFiles, BackupsArePassedOverAndOtherFilesReported) {
  Files files = {{"items/a.json", kClean}};
  for (const char* name : {"items/a.json~", "items/.a.json.swp", "items/#a.json#",
                           "items/a.json.bak", ".git/x", "teams/t.json"}) {
    files[name] = "not JSON";
  }
  EXPECT_THAT(findings(compileFiles(files)), IsEmpty());
  files["Movs/a.json"] = files["move/a.json"] = files["items/a.txt"] = files["items/old/a.json"] =
      "{}";
  const Compilation compilation = compileFiles(files);
  EXPECT_THAT(codesOf(compilation), testing::Each("ignored-file"));
  ASSERT_EQ(compilation.diagnostics.size(), 4U);
  EXPECT_EQ(compilation.diagnostics[0].help, "did you mean 'moves'?");
}

TEST(SavedFiles, AMessageShowsOnlyAWindowOfAHugeLine) {
  const Compilation compilation = compileFiles(
      {{"items/a.json", "{\"a\": {\"name\": \"" + repeat("é", 50000) +
                            "\", \"x\": 1, \"flags\": []" + repeat(" ", 9999) + "}}"}});
  const SourceLocation& place = compilation.diagnostics.at(0).location;
  EXPECT_EQ(place.column, 50020U);
  EXPECT_LT(place.excerpt.size(), 300U);
}

}  // namespace
}  // namespace fxdb::test
