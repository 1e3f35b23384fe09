#include <random>

#include "tests/support/spell_table.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

constexpr const char* kEveryForm = R"(min_casttime = 100; CONST RANGE = 0x10
TELEPORT-ANCHOR well : "well" = @("001-1.gat", 1, 2) @+ (3, 4)
PROCEDURE tell(text) = message(caster, "say \"" + text); BREAK;
SILENT LOCAL SPELL all-of-it (who : PC) : "#" + "all" =
  LET a = (1 + 2) * 3; b = a = (2 = 1)
  IN (MANA a, CASTTIME 5) or CATALYSTS [7, 2 * "Root"] => (
       REQUIRE 0 => EFFECT SKIP;
     | COMPONENTS ["Root"] => EFFECT
         FOREACH SPELL s IN @("m", 1, 1) towards S : (2, RANGE) DO tell(s.a);
         FOR i = -1 TO 1 - (2 - 3) DO IF i THEN (IF b THEN WAIT 1;) ELSE { mes "a\}"; }
         override_attack(who, 1, 2, 3, 4, 5);
       ATTRIGGER IF 0 THEN ABORT;
       ATEND CALL tell(who); END;)
)";

std::vector<std::string> findingsIn(const std::string& book) {
  return findings(compileFiles({{"book.spells", book}}));
}

TEST(SpellCompiler, MistakesHaveAPlace) {
  const std::string spell = "SPELL a : \"a\" = EFFECT\n";
  for (const auto& [book, finding] : Cases{
           {spell + "x = 1)", "2:6 syntax-error"},
           {spell + "x = 2 -1;", "2:7 syntax-error"},
           {spell + "x = 2147483648;", "2:5 syntax-error"},
           {spell + "x = \"open;", "2:5 syntax-error"},
           {spell + "{ open", "2:1 syntax-error"},
           {spell + "x = $;", "2:5 syntax-error"},
           {spell + "x = maxx(1, 2);", "2:5 unknown-function"},
           {spell + "x = max(1);", "2:5 unknown-function"},
           {spell + "mesage(caster, 1);", "2:1 unknown-function"},
           {spell + "CALL p();\nPROCEDURE p() = SKIP;", "2:6 unknown-function"},
           {spell + "x = castor;", "2:5 unassigned-variable"},
           {"PROCEDURE p(x) = SKIP;\n" + spell + "CALL p();", "3:6 unknown-function"},
           {"PROCEDURE p() = CALL p();", "1:22 cycle"},
           {"PROCEDURE p() = SKIP;\nPROCEDURE p() = END;", "2:11 duplicate-member"},
           {"CONST K = 1\nK = 2", "2:1 read-only-member"},
           {"CONST K = 1\n" + spell + "K = 2;", "3:1 read-only-member"},
           {"x = y; y = 1", "1:5 unassigned-variable"},
           {"LOCAL LOCAL " + spell, "1:7 syntax-error"},
           {spell + "SPELL a : \"b\" = EFFECT", "2:7 duplicate-id"},
           {spell + "SPELL b : \"a\" = EFFECT", "2:11 duplicate-id"},
           {spell + "SKIP SKIP", "2:6 syntax-error"},
           {spell + "(SKIP)", "2:6 syntax-error"},
           {"SPELL a : \"oh my\" = EFFECT", "1:11 unreachable-code"},
           {"CONST Fig = 9\nSPELL a : \"a\" = CATALYSTS [Fig] => EFFECT", "2:28 unknown-value"},
       }) {
    EXPECT_THAT(findingsIn(book), ElementsAre(finding)) << book;
  }
}

TEST(SpellCompiler, MessagesNameTheCause) {
  for (const auto& [body, cause] : Cases{
           {"(MANA 1, CATALYSTS [1, 2] => EFFECT SKIP;", "',' or ')'"},
           {"MANA 1, MANA 2 => EFFECT SKIP;", "in parentheses"},
           {"EFFECT WAIT 9 -1;", "a space after"},
           {"EFFECT WAIT spellpower-1;", "spaces around"},
           {"EFFECT WAIT -spellpower;", "0 - x"},
           {"REQUIRE !1 => EFFECT SKIP;", "not(x)"},
           {"EFFECT wait 5;", "upper case"},
           {"EFFECT W = 5;", "a direction"},
           {"EFFECT IF 1 THEN (SKIP;); ELSE SKIP;", "no ';' after it"},
           {"EFFECT ATEND ATTRIGGER", "in that order"},
       }) {
    const auto found = compileFiles({{"book.spells", "SPELL a : \"a\" = " + body}}).diagnostics;
    ASSERT_EQ(found.size(), 1U) << body;
    EXPECT_THAT(found[0].message + found[0].help, HasSubstr(cause));
  }
}

TEST(SpellCompiler, WarnsOfAGlobalThatBecameAStatement) {
  const std::string spell = "SPELL a : \"a\" = EFFECT SKIP;";
  const std::string reader = "\nSPELL b : \"b\" = EFFECT WAIT pace;";
  for (const std::string& book : {
           spell + "\n pace = 4;" + reader,
           "PROCEDURE p() = SKIP;\n pace = 4" + reader,
           spell + "\n pace = 4;\nPROCEDURE p() = WAIT pace;" + "SPELL b : \"b\" = EFFECT p();",
           spell + "\n min_casttime = 4;",
       }) {
    EXPECT_THAT(findingsIn(book), ElementsAre("2:2 unused-variable")) << book;
  }
  EXPECT_THAT(findingsIn("pace = 1 " + spell + "\npace = 4;" + reader),
              ElementsAre("2:1 unused-variable"));
  for (const std::string& book : {
           std::string(
               "PROCEDURE p() = SKIP;\npace = 4;\nSPELL b : \"b\" = EFFECT p(); WAIT pace;"),
           spell + " level = 4;\nSPELL b : \"b\" = EFFECT WAIT level(caster);",
           spell + "\nCONST pace = 4" + reader,
           "SPELL a : \"a\" = (EFFECT SKIP;)\npace = 4" + reader,
       }) {
    EXPECT_THAT(findingsIn(book), IsEmpty()) << book;
  }
}

TEST(SpellCompiler, GoesOnAfterASyntaxErrorWithoutBlamingCallers) {
  EXPECT_THAT(findingsIn("PROCEDURE p() = x = ;\nSPELL a : \"a\" = EFFECT CALL p(); x = f();"),
              ElementsAre("1:21 syntax-error", "2:38 unknown-function"));
}

TEST(SpellCompiler, RefusesWhatIsTooDeep) {
  const std::string spell = "SPELL a : \"a\" = ";
  for (const std::string& book :
       {"x = " + repeat("(", 5000), "x = 1" + repeat(" + 1", 5000), "x = 1" + repeat(".a", 5000),
        spell + repeat("(", 5000), spell + repeat("MANA 1 => ", 5000),
        spell + "EFFECT " + repeat("IF 1 THEN ", 5000)}) {
    EXPECT_THAT(codesOf(compileFiles({{"book.spells", book}})), ElementsAre("syntax-error"));
  }
  std::string chain = "PROCEDURE p0() = SKIP;";
  for (int link = 1; link < 100; ++link) {
    chain += "PROCEDURE p" + std::to_string(link) + "() = p" + std::to_string(link - 1) + "();";
  }
  EXPECT_THAT(codesOf(compileFiles({{"book.spells", chain}})), Contains("limit-exceeded"));
}

TEST(SpellCompiler, UnpackKeepsTheHash) {
  const Workspace folder;
  folder.write("in/book.spells", kEveryForm);
  const CommandResult result = folder.shell(
      "fxdb build in -o a.fxdb && fxdb unpack a.fxdb -o out && fxdb build out -o b.fxdb");
  ASSERT_EQ(result.status, 0) << result.err;
  EXPECT_EQ(Pack::open(folder.path("a.fxdb"))->contentHash(),
            Pack::open(folder.path("b.fxdb"))->contentHash());
  EXPECT_THAT(folder.read("out/spells/spells/all-of-it.spells"),
              AllOf(HasSubstr("a = (1 + 2) * 3;"), HasSubstr("b = a = 2 = 1;")));
}

TEST(SpellCompiler, ALaterRootReplacesAProcedure) {
  const Workspace folder;
  const std::string base = folder.writeRoot(
      "base", {{"a.spells", R"(PROCEDURE p(x) = SKIP; SPELL a : "a" = EFFECT CALL p(7);)"}});
  SpellTable table(
      buildPack({{"a.spells", "PROCEDURE p(y) = message(caster, y);"}}, {.roots = {base}}));
  table.say("a");
  EXPECT_THAT(table.messages(), ElementsAre("0 7"));
}

TEST(SpellCompiler, ADamagedBookIsRefusedOrRuns) {
  std::mt19937 random(7);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  for (int round = 0; round < 40; ++round) {
    std::string book = kEveryForm;
    book.erase(random() % book.size(), 1 + (random() % 6));
    const Files files = {{"book.spells", book}};
    if (findings(compileFiles(files)).empty()) {
      SpellTable table(buildPack(files));
      table.say("#all");
      EXPECT_TRUE(table.playOut(table.engine)) << book;
    }
  }
}

TEST(SpellCompiler, OnePackHoldsAllFourLanguages) {
  Files files = moveFile(R"("effect": {"callbacks": {"on_hit": "return"}})");
  files["a.rules"] = "x = 1;";
  files["b.fx"] = "nop";
  files["c.spells"] = R"(SPELL c : "c" = EFFECT message(caster, "here");)";
  const Pack pack = buildPack(files);
  EXPECT_TRUE(pack.find("move", "jab") && pack.find("rule", "a") && pack.find("script", "b"));
  SpellTable table(pack);
  table.say("c");
  EXPECT_THAT(table.messages(), ElementsAre("0 here"));
}

}  // namespace
}  // namespace fxdb::test
