#include "runtime/format/names.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

std::string plainItem(const std::string& key, const std::string& fields = "") {
  return "\"" + key + R"(": {"name": "An item", "flags": [])" + fields + "}";
}

Files itemFile(const std::string& key, const std::string& fields = "") {
  return {{"items/a.json", "{" + plainItem(key, fields) + "}"}};
}

Compilation compileOver(const Files& base, const Files& mod) {
  const Workspace workspace;
  return compileFiles(mod, {.roots = {workspace.writeRoot("base", base)}});
}

Files withLineEnds(Files files, const std::vector<std::string>& ends, const std::string& start) {
  for (auto& [name, text] : files) {
    std::string saved = start;
    std::size_t line = 0;
    for (const char c : text) {
      saved += c == '\n' ? ends[line++ % ends.size()] : std::string(1, c);
    }
    text = saved;
  }
  return files;
}

TEST(LineEnds, ChangeNeitherBytesNorPlacesInAnyLanguage) {
  const Files files = {
      {"items/a.json", "{\n// one\n" + plainItem("lamp", R"(, "effect": {"on_start": "return"})") +
                           ",\n// fxdb: allow unknown-key\n" + plainItem("wick", ", \"x\": 1") +
                           ",\n" + plainItem("oil", ",\n  \"y\": 1") + "\n}\n"},
      {"a.rules", "// one\nx = 1;\n// two\ny = 2;\n"},
      {"a.fx", "# one\nnop\n# two\nnop \\\n \nnop\n"},
      {"a.spells", "# one\nSPELL a : \"#a\" = EFFECT message(caster, \"x\ny\"); {\n mes 1;\n}\n"}};
  const Compilation expected = compileFiles(files);
  ASSERT_THAT(findings(expected), ElementsAre("7:3 unknown-key"));
  for (const auto& ends :
       std::vector<std::vector<std::string>>{{"\r\n"}, {"\r"}, {"\n", "\r", "\r\n"}}) {
    for (const char* start : {"", "\xEF\xBB\xBF"}) {
      const Compilation compilation = compileFiles(withLineEnds(files, ends, start));
      EXPECT_EQ(findings(compilation), findings(expected));
      EXPECT_TRUE(compilation.pack.value() == expected.pack.value());
    }
  }
}

TEST(LineEnds, LeaveABadByteInItsPlace) {
  EXPECT_THAT(findings(compileFiles({{"items/a.json", "\xEF\xBB\xBF{\r\n\r\n\r  \xFF\r\n}"}})),
              ElementsAre("4:3 bad-encoding"));
}

TEST(Comments, HideNoEntryInSilence) {
  const std::string lamp = plainItem("lamp");
  for (const auto& [text, finding] : Cases{
           {"{\n/* old\n" + lamp + "\n}", "2:1 json-syntax"},
           {"{}\n/* old", "2:1 json-syntax"},
           {"{}\n{" + lamp + "}", "2:1 json-syntax"},
           {"{\n/* old\n" + lamp + ", /* new */\n}", "2:1 ignored-text"},
           {"{ // old\u2028" + lamp + "\n}", "1:9 ignored-text"},
           {"{ // old\xC2\x85" + lamp + "\n}", "1:9 ignored-text"},
       }) {
    EXPECT_THAT(findings(compileFiles({{"items/a.json", text}})), ElementsAre(finding)) << text;
  }
  EXPECT_THAT(findings(compileFiles({{"a.fx", "# old\u2029nop\n"}})),
              ElementsAre("1:6 ignored-text"));
}

TEST(Comments, EndWhereTheySeemTo) {
  const std::string rest = plainItem("lamp // \u2028 /*") + " /* end */}";
  for (const char* comment : {"/***/", "/** a **/", "/* a /* b */", "// a /* b\n", "// a\r",
                              "/* \"a\": see items/*.json */", "/* \x1B */"}) {
    const Compilation compilation = compileFiles({{"items/a.json", "{" + (comment + rest)}});
    EXPECT_THAT(findings(compilation), IsEmpty()) << comment;
    EXPECT_TRUE(Pack::fromBytes(compilation.pack.value())->find("item", "lamp")) << comment;
  }
}

TEST(JsonStrings, RefuseAControlCharacterAtEveryAlignment) {
  Files files;
  std::vector<std::string> expected;
  for (const char control : {'\x01', '\x19', '\x1A', '\x1F'}) {
    for (std::size_t before = 0; before < 40; ++before) {
      files["items/" + std::to_string(1000 + files.size()) + ".json"] =
          R"({"\t)" + repeat("a", before) + control + repeat("b", 40) + "\": {}}";
      expected.push_back("1:" + std::to_string(5 + before) + " json-syntax");
    }
  }
  const Compilation compilation = compileFiles(files);
  EXPECT_EQ(findings(compilation), expected);
  EXPECT_EQ(compilation.diagnostics.at(0).message, "this string holds a control character");
}

TEST(Ids, DropAnAccentedLetterHoweverItIsWritten) {
  for (const auto& [name, id] : Cases{{"Poké Ball", "pokball"},
                                      {"Poke\u0301 Ball", "pokball"},
                                      {"E\u0301cu", "cu"},
                                      {"Vie\u0323\u0302t", "vit"},
                                      {"Vie\u0302\u0323t", "vit"},
                                      {"q\u0301", "q"},
                                      {"1\uFE0F\u20E3", "1"},
                                      {"King’s", "kings"},
                                      {"e\xCC", "e"}}) {
    EXPECT_EQ(detail::toId(name), id) << name;
  }
}

TEST(Ids, AreTheSameInKeysScriptsAndLookups) {
  const Pack pack = buildPack(itemFile("Cafe\u0301 Cup"));
  EXPECT_EQ(pack.contentHash(), buildPack(itemFile("Café Cup")).contentHash());
  EXPECT_TRUE(pack.find("item", "Cafe\u0301 Cup"));
  EXPECT_TRUE(pack.find("item", "Café Cup"));
  EXPECT_FALSE(pack.find("item", "杯"));
  const std::string script = ", \"effect\": {\"on_start\": \"set_item: $target 'Cafe\u0301 Cup'\"}";
  EXPECT_THAT(findings(compileFiles(itemFile("Café Cup", script))), IsEmpty());
}

TEST(Ids, TwoNamesThatLoseTheirLettersMayNotMeet) {
  for (const auto& [first, second] : Cases{{"金剣2", "銀剣2"},
                                           {"Tür", "Tör"},
                                           {"Tu\u0308r", "Tör"},
                                           {"T\\u00fcr", "T\\u00f6r"},
                                           {"Moth♀", "Moth♂"},
                                           {"Aé1", "éA1"}}) {
    const Compilation compilation = compileOver(itemFile(first), itemFile(second));
    ASSERT_THAT(codesOf(compilation), ElementsAre("duplicate-id")) << first;
    EXPECT_THAT(compilation.diagnostics[0].notes.at(0).location.file, HasSubstr("base/"));
    EXPECT_THAT(codesOf(compileFiles(
                    {{"items/a.json", "{" + plainItem(first) + "," + plainItem(second) + "}"}})),
                ElementsAre("duplicate-id"));
  }
}

TEST(Ids, OneNameMayBeWrittenInTwoWays) {
  for (const auto& [first, second] : Cases{{"tr", "Tür"},
                                           {"Tür", "tr"},
                                           {"Tür", "TU\u0308R"},
                                           {"Tür’s key", "tür's-key"},
                                           {"Łoś", "łOŚ"},
                                           {"Йод 1", "и\u0306од1"},
                                           {"ガ1", "カ\u30991"},
                                           {"검1", "\u1100\u1165\u11B71"},
                                           {"Việt", "Viê\u0323t"}}) {
    EXPECT_THAT(findings(compileOver(itemFile(first), itemFile(second))), IsEmpty()) << first;
  }
}

TEST(Ids, AliasesAndScriptFilesMayNotMeetEither) {
  Files base = itemFile("door");
  base["aliases.json"] = R"({"Tür": "door"})";
  EXPECT_THAT(codesOf(compileOver(base, {{"aliases.json", R"({"Tör": "door"})"}})),
              ElementsAre("duplicate-id"));
  for (const std::string extension : {".rules", ".fx"}) {
    EXPECT_THAT(codesOf(compileOver({{"Tür" + extension, ""}}, {{"Tör" + extension, ""}})),
                ElementsAre("duplicate-id"));
    EXPECT_THAT(codesOf(compileOver({{"Tür" + extension, ""}}, {{"Tu\u0308r" + extension, ""}})),
                IsEmpty());
  }
}

TEST(Ids, AReferenceThatFindsAnotherNameIsReported) {
  const auto codesWith = [](const std::string& name) {
    Files files = itemFile("Tür");
    files["aliases.json"] = R"({"gate": ")" + name + "\"}";
    files["items/b.json"] =
        "{" +
        plainItem("key", R"(, "effect": {"delegates": ["item:)" + name +
                             R"("], "on_start": "set_item: $target ')" + name + "'\"}") +
        "}";
    return codesOf(compileFiles(files));
  };
  EXPECT_THAT(codesWith("Tör"), ElementsAre("dangling-id", "dangling-id", "dangling-id"));
  EXPECT_THAT(codesWith("TÜR"), IsEmpty());
  EXPECT_THAT(codesWith("tr"), IsEmpty());
}

TEST(Ids, KeysOfAMapMayNotMeetOrBeEmpty) {
  const auto local = [](const std::string& keys, const std::string& more = "") {
    return R"(, "effect": {"local_data": {"moves": {)" + keys + "}}" + more + "}";
  };
  const std::string first = "\"Tür\": " + moveWith("");
  const std::string second = "\"Tör\": " + moveWith("");
  EXPECT_THAT(codesOf(compileFiles(itemFile("a", local(first + "," + second)))),
              ElementsAre("duplicate-key"));
  EXPECT_THAT(codesOf(compileFiles(itemFile("a", local("\"扉\": " + moveWith(""))))),
              ElementsAre("dangling-id"));
  EXPECT_THAT(codesOf(compileOver(itemFile("a", local(first)), itemFile("b", local(second)))),
              IsEmpty());
  EXPECT_THAT(codesOf(compileOver(itemFile("a", local(first)),
                                  itemFile("b", local(second, R"(, "delegates": ["item:a"])")))),
              ElementsAre("duplicate-member"));
}

TEST(Order, OfFilesEntriesAndKeysLeavesAStrippedPackTheSame) {
  const std::string start = R"("on_start": ["$x = [one, two]", "log: $x $target.name"])";
  const std::string damage = R"("on_modify_damage": ["log: three $user.hp", "return $damage"])";
  const std::string lamp = R"("lamp": {"name": "Lamp", "flags": ["Berry", "Gem"], "effect": {)" +
                           start + "," + damage + "}}";
  const std::string lampBackward = R"("lamp": {"effect": {)" + damage + "," + start +
                                   R"(}, "flags": ["Gem", "Berry"], "name": "Lamp"})";
  const std::string wick = plainItem(
      "wick",
      R"(, "effect": {"delegates": ["item:lamp"], "on_end": "heal: $target $target.level"})");
  const Files forward = {{"items/a.json", "{" + lamp + "," + wick + "}"},
                         {"aliases.json", R"({"light": "lamp", "cord": "wick"})"},
                         {"a/one.rules", "x = 1;"},
                         {"b/two.rules", "y = 2;"}};
  const Files backward = {{"items/b.json", "{" + wick + "}"},
                          {"items/c.json", "{" + lampBackward + "}"},
                          {"aliases.json", R"({"cord": "wick", "light": "lamp"})"},
                          {"b/one.rules", "x = 1;"},
                          {"a/two.rules", "y = 2;"}};
  CompileOptions options;
  options.strip = true;
  EXPECT_TRUE(compileFiles(forward, options).pack.value() ==
              compileFiles(backward, options).pack.value());
}

}  // namespace
}  // namespace fxdb::test
