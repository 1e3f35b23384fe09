#include <fstream>

#include "runtime/spells/library.h"
#include "tests/support/spell_table.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using spells::CastResult;

std::string spellOf(const std::string& body) { return "SPELL a : \"a\" = " + body; }

/// The messages of a spell that is played out. `say(x)` sends one.
std::vector<std::string> messagesOf(const std::string& effect, const std::string& before = "") {
  SpellTable table("PROCEDURE say(text) = message(caster, text);\n" + before +
                   spellOf("EFFECT " + effect));
  EXPECT_EQ(table.say("a"), CastResult::Cast);
  EXPECT_TRUE(table.playOut(table.engine));
  EXPECT_THAT(table.world.errors, IsEmpty());
  return table.messages();
}

TEST(SpellValues, Expressions) {
  const Cases cases = {
      {"7 & 3 == 3", "1"},
      {"1 | 2 & 2", "2"},
      {"1 + 1 = 1", "2"},
      {"2 * 1 << 2", "8"},
      {"2147483647 + 1", "-2147483648"},
      {"-2147483648 / -1", "-2147483648"},
      {"-7 / 2 + \" \" + -7 % 2", "-3 -1"},
      {"1 / 0 + 1", "fail"},
      {"0 && 1 / 0", "fail"},
      {"if_then_else(1, 5, 1 / 0)", "5"},
      {"failed(target)", "0"},
      {"target * 2", "fail"},
      {"\"\" + target", "UNDEF"},
      {"\"0\" * 5", "5"},
      {R"("\n\"" + NW)", "n\"north-west"},
      {"caster == \"caster\"", "1"},
      {"N == S", "0"},
      {R"("10" < "9")", "1"},
      {"2 <= 1", "0"},
      {"neg(0) + sqrt(99)", "8"},
      {R"(substr("abcdef", 4, 9) + strstr("xyz", "z"))", "ef2"},
      {R"(strstr("a", "b"))", "fail"},
      {"location", R"(<"001-1.gat", 50, 50>)"},
      {"location + location", "%area"},
      {R"(@("m", 1, 1) == @("m", 1, 2))", "0"},
      {R"(@("m", 1, 1) != @("n", 1, 1))", "1"},
      {R"(@("m", 1, 1) @+ (2, 2) == @("m", 1, 1) @+ (2, 3))", "0"},
      {R"(@("m", 1, 1) + location == location + @("m", 1, 1))", "1"},
      {R"(location == @("001-1.gat", 50, 50))", "1"},
      {R"(location == @("001-1.gat", 50, 51))", "0"},
      {R"(strlen("Bär") + substr("größer", 2, 2) + strstr("süß!", "!"))", "3öß3"},
      {R"(is_in(@("m", 5, 6), @("m", 5, 5) towards dir(caster) (0, 2)))", "1"},
      {R"(is_in(@("m", 3, 3), @("m", 1, 1) @+ (2, 2)))", "0"},
      {R"(is_in(@("m", 3, 7), @("m", 5, 5) TOWARDS S : (2, 3)))", "1"},
      {R"(is_in(@("m", 3, 8), @("m", 5, 5) TOWARDS S : (2, 3)))", "0"},
      {R"(rdistance(@("m", 0, 0), @("m", 3, 5)))", "5"},
      {R"(distance(@("m", 0, 0), location))", "2147483647"},
      {R"(dir_towards(@("m", 0, 0), @("m", 3, 4), 1))", "south-east"},
      {"awayfrom(location, N, 99)", R"(<"001-1.gat", 50, 0>)"},
      {"is_in(random_location(rbox(location, 2)), rbox(location, 2))", "1"},
      {"map_nr(location) + map_level(location) + is_exterior(location)", "3"},
      {"random(0) + random(1) + random(-1)", "0"},
      {"name_of(self_invocation) + self_invocation.spellpower", "a50"},
      {"caster.spellpower", "fail"},
      {R"(sp(npc("keeper")) + skill(npc("keeper"), 1))", "0"},
      {R"(count_item(npc("keeper"), 1))", "fail"},
  };
  std::string effect;
  std::vector<std::string> expected;
  for (const auto& [expression, value] : cases) {
    effect += "x = " + expression + R"(; say(if_then_else(failed(x), "fail", x));)";
    expected.push_back("0 " + value);
  }
  EXPECT_THAT(messagesOf(effect), testing::ElementsAreArray(expected));
}

TEST(SpellValues, ABarTakesItsDirectionFromAVariableWithoutAColon) {
  EXPECT_THAT(messagesOf(R"(way = E; say(is_in(@("m", 7, 5), @("m", 5, 5) towards way (0, 3)));)"),
              ElementsAre("0 1"));
}

TEST(SpellStatements, NoSemicolonIsNeededBeforeAKeywordOrABranch) {
  EXPECT_THAT(messagesOf("IF 0 THEN say(1) ELSE p() ATTRIGGER SKIP ATEND say(3)",
                         "PROCEDURE p() = say(2)\n"),
              ElementsAre("0 2", "0 3"));
  SpellTable table(
      spellOf("REQUIRE 0 => EFFECT WAIT 1 | (MANA 1) => EFFECT message(caster, 4 | (1))"));
  table.say("a");
  EXPECT_THAT(table.messages(), ElementsAre("0 5"));
}

TEST(SpellCasting, AnItemNeedsNoQuotes) {
  SpellTable table(spellOf(R"(COMPONENTS [Fig, 2 * Fig, "Fig"] => EFFECT)"));
  table.me().items.given["Fig"] = 5;
  ASSERT_EQ(table.say("a"), CastResult::Cast);
  EXPECT_EQ(table.me().items.given["Fig"], 1);
}

TEST(SpellCasting, SaysWhatStoppedEachPath) {
  SpellTable table(spellOf(R"(REQUIRE 0 => EFFECT
      | REQUIRE 1 / 0 => EFFECT
      | MANA 30 => EFFECT
      | (CATALYSTS [3 * Fig], CASTTIME 70) => EFFECT)"));
  const auto reasons = [&] {
    std::vector<std::string> lines;
    for (const ScriptError& reason : table.engine.cast(table.caster, "a").reasons) {
      lines.push_back(std::to_string(reason.line) + " " + reason.message);
    }
    return lines;
  };
  table.me().state.mana = 8;
  table.me().items.given["Fig"] = 2;
  EXPECT_THAT(reasons(),
              ElementsAre("1 this REQUIRE does not hold", StartsWith("2 this REQUIRE has no value"),
                          "3 this EFFECT needs 30 mana, and the caster has 8",
                          "4 this EFFECT needs 3 of the item Fig, and the caster has 2"));
  table.me().items.given["Fig"] = 3;
  EXPECT_THAT(reasons(), IsEmpty());
  EXPECT_THAT(reasons(), Contains("4 the cooldown of the last spell has 70 ms left"));
  table.me().state.spellpower = 0;
  EXPECT_THAT(reasons(), ElementsAre(HasSubstr("no spellpower")));
  table.me().state.isDead = true;
  EXPECT_THAT(reasons(), ElementsAre("0 the caster is dead"));
  EXPECT_THAT(table.world.errors, IsEmpty());
}

TEST(SpellStatements, ProceduresHaveDynamicScope) {
  EXPECT_THAT(messagesOf(R"(x = 1; CALL p(2, x); say(x + "," + z);)",
                         "PROCEDURE p(x, y) = z = y; WAIT 5; x = 9; BREAK; z = 0;"),
              ElementsAre("5 1,2"));
}

TEST(SpellStatements, LoopsFixTheirBoundsAndBreakLeavesThem) {
  EXPECT_THAT(messagesOf(R"(n = 2; FOR i = 1 TO n DO (say(i); n = 9; i = 7; WAIT 10;)
      FOREACH ENTITY e IN rbox(location, 1) DO (say("once"); BREAK;)
      FOREACH TARGET e IN rbox(location, 1) DO say(e);
      FOREACH SPELL s IN location DO say(s.n);)"),
              ElementsAre("0 1", "10 2", "20 once", "20 monster", "20 9"));
}

TEST(SpellStatements, EndAndAbortLeaveFromAnyDepth) {
  const std::string effect = R"(CALL p(); say("after"); ATEND say("end");)";
  EXPECT_THAT(messagesOf(effect, "PROCEDURE p() = FOR i = 1 TO 2 DO END;"), ElementsAre("0 end"));
  EXPECT_THAT(messagesOf(effect, "PROCEDURE p() = ABORT;"), IsEmpty());
}

TEST(SpellStatements, ABadLoopIsReportedAndSkipped) {
  SpellTable table(
      spellOf("EFFECT\nFOR i = 1 TO N DO END;\nFOREACH PC p IN 3 DO END; message(caster, 1);"));
  table.say("a");
  ASSERT_EQ(table.world.errors.size(), 2U);
  EXPECT_THAT(table.world.errors[1].describe(),
              AllOf(HasSubstr("book.spells:3"), HasSubstr("area")));
  EXPECT_THAT(table.messages(), ElementsAre("0 1"));
}

TEST(SpellStatements, RunawaysAreStoppedWithAPlace) {
  std::string doubling = "PROCEDURE p0() = SKIP;";
  for (int link = 1; link < 40; ++link) {
    doubling += "PROCEDURE p" + std::to_string(link) +
                "() = " + repeat("p" + std::to_string(link - 1) + "();", 2);
  }
  for (const std::string& book : {
           spellOf("EFFECT FOR i = 0 TO 2147483647 DO SKIP;"),
           spellOf(R"(EFFECT s = "x"; FOR i = 0 TO 99 DO s = s + s;)"),
           spellOf("EFFECT s = location; FOR i = 0 TO 99 DO s = s + s;"),
           spellOf(repeat("(MANA 1 OR MANA 2) => ", 40) + "REQUIRE 0 => EFFECT"),
           doubling + spellOf("EFFECT p39();"),
       }) {
    SpellTable table(book, {.limits = {.steps = 50'000}});
    table.say("a");
    ASSERT_EQ(table.world.errors.size(), 1U) << book;
    EXPECT_EQ(table.world.errors[0].line, 1U);
    EXPECT_EQ(table.engine.runningSpells(), 0U);
  }
}

TEST(SpellGuards, AccumulateAndBacktrack) {
  const Pack pack = buildPack({{"book.spells", spellOf(R"(MANA 5 => (
        (COMPONENTS ["Pearl"] OR MANA 10, COMPONENTS ["Pearl"]) => EFFECT SKIP;
      | (MANA 1, CATALYSTS ["Wand"]) => EFFECT SKIP;))")}});
  const auto paid = [&](int mana, int pearls, int wands) {
    SpellTable table(pack);
    table.me().state.mana = mana;
    table.me().items = {{{"Pearl", pearls}, {"Wand", wands}}};
    return table.say("a") == CastResult::Cast ? table.timeline().at(0) : "refused";
  };
  EXPECT_EQ(paid(99, 2, 0), R"(0 caster pays 5 mana, 2 * "Pearl")");
  EXPECT_EQ(paid(99, 1, 0), R"(0 caster pays 15 mana, 1 * "Pearl")");
  EXPECT_EQ(paid(14, 1, 1), "0 caster pays 6 mana");
  EXPECT_EQ(paid(14, 1, 0), "refused");
}

TEST(SpellCasting, CooldownIsAtLeastTheMinimum) {
  SpellTable table("min_casttime = 300\n" + spellOf("(CASTTIME 100, CASTTIME 100) => EFFECT"));
  EXPECT_EQ(table.say("a"), CastResult::Cast);
  table.engine.advance(299);
  EXPECT_EQ(table.say("a"), CastResult::Refused);
  table.engine.advance(1);
  EXPECT_EQ(table.say("a"), CastResult::Cast);
  table.engine.lose(table.caster);
  EXPECT_EQ(table.engine.cooldown(table.caster), 0);
}

TEST(SpellCasting, InvocationsArgumentsAndObscuring) {
  SpellTable table(R"(obscure_chance = 100; PREFIX = "#"
      TELEPORT-ANCHOR old-well : "well" = @("m", 1, 2)
      SPELL greet (who : PC) : PREFIX + "hé" = EFFECT message(caster, who);
      SILENT NONMAGIC SPELL go (to : STRING) : "go" =
        EFFECT message(caster, random_location(anchor(to)));)");
  EXPECT_EQ(table.engine.spellInvocation("greet"), "#hé");
  EXPECT_EQ(table.engine.anchorInvocation("old-well"), "well");
  EXPECT_EQ(table.engine.spellInvocation("other"), std::nullopt);
  EXPECT_EQ(table.engine.cast(table.caster, "#hé friend").heard, "*** friend");
  EXPECT_EQ(table.say("#hé stranger"), CastResult::Cast);
  EXPECT_EQ(table.say("hello there"), CastResult::NotASpell);
  table.me().state.spellpower = 0;
  EXPECT_EQ(table.say("#hé"), CastResult::Unable);
  EXPECT_EQ(table.engine.cast(table.caster, "go well").heard, "");
  EXPECT_THAT(table.messages(), ElementsAre("0 friend", "0 caster", R"(0 <"m", 1, 2>)"));
}

TEST(SpellCasting, AComputedInvocationMustBeUnique) {
  spells::MockWorld world;
  const Pack pack =
      buildPack({{"book.spells", spellOf("EFFECT") + R"( SPELL b : "" + "a" = EFFECT)"}});
  EXPECT_THAT(spells::Engine::create(pack, world).error(), HasSubstr("spell:b"));
}

TEST(SpellScheduling, AtEndWaitsForStatusesOnPlayersOnly) {
  EXPECT_THAT(messagesOf(R"(status_change(caster, 1, 0, 0, 0, 0, 300);
      FOREACH MOB m IN rbox(location, 1) DO status_change(m, 1, 0, 0, 0, 0, 900);
      ATEND say(running_status_update(caster, 1)); WAIT 1; say("done");)"),
              ElementsAre("300 0", "301 done"));
  SpellTable table(
      spellOf("EFFECT status_change(caster, 1, 0, 0, 0, 0, 300); ATEND message(caster, 1);"));
  table.say("a");
  table.engine.advance(10);
  table.say("a");
  table.engine.advance(10);
  table.engine.endStatus(table.caster, 1);
  EXPECT_THAT(table.messages(), ElementsAre("10 1", "20 1"));
}

TEST(SpellScheduling, AnOverrideHasItsOwnVariablesAndCharges) {
  EXPECT_THAT(messagesOf(R"(n = 0; override_attack(caster, 2, 0, 0, 0, 0, 0); n = 50;
      ATTRIGGER n = n + 1; IF n = 1 THEN ABORT; say(target + n); WAIT 5; say("late");
      ATEND say(n);)"),
              ElementsAre("0 50", "2000 monster2", "2005 late", "3000 monster3"));
}

TEST(SpellScheduling, ACasterMayGoInMidWait) {
  const std::string body =
      R"( EFFECT WAIT 10; message(pc("friend"), failed(caster)); ATEND message(pc("friend"), 2);)";
  SpellTable table(spellOf(body) + R"( LOCAL SPELL b : "b" =)" + body);
  table.say("a");
  table.say("b");
  table.world.creatures.erase(table.caster);
  table.engine.advance(10);
  EXPECT_THAT(table.messages(), ElementsAre("10 1", "10 2"));
  EXPECT_EQ(table.engine.runningSpells(), 0U);
}

TEST(SpellScheduling, TargetsMayGoAndSpellsMayKillTheirCaster) {
  EXPECT_THAT(messagesOf(R"(spawn(location, caster, 1, 0, 3, 15);
      FOREACH MOB m IN location DO (WAIT 10; say(failed(m));)
      injure(caster, caster, 9999, 0); say("dead"); ATEND say("end");)"),
              ElementsAre("10 0", "20 1"));
}

TEST(SpellScheduling, ABlockMayWaitForItsDialogue) {
  SpellTable table(spellOf(R"(EFFECT { mes "hi"; } message(caster, 1);)"));
  table.world.scriptsOpenDialogues = true;
  table.say("a");
  table.engine.advance(5);
  table.say("a");
  table.engine.advance(5);
  table.engine.closeDialogue(table.caster);
  EXPECT_THAT(table.messages(), ElementsAre("5 1", "10 1"));
  EXPECT_THAT(table.timeline(), Contains(R"(0 script for caster: { mes "hi"; })"));
}

TEST(SpellLibrary, EveryFunctionAndOperationIsDeclaredDocumentedAndRuns) {
  const std::map<char, std::string> samples = {
      {'i', "1"},        {'s', "\"friend\""}, {'d', "N"},      {'l', "location"},
      {'a', "location"}, {'e', "caster"},     {'p', "caster"}, {'S', "self_spell"},
      {'t', "7"},        {'w', "caster"},     {'.', "caster"}, {'_', "1"}};
  std::string manual;
  std::getline(std::ifstream(projectFile("docs/spells.md")), manual, '\0');
  const auto callOf = [&](const auto& builtin) {
    std::string call = std::string(builtin.name) + "(";
    EXPECT_THAT(manual, HasSubstr("`" + std::string(builtin.name)));
    for (const char type : builtin.types) {
      call += (call.ends_with('(') ? "" : ", ") + samples.at(type);
    }
    return call + ")";
  };
  std::string effect;
  for (const auto& function : spells::functions()) {
    effect +=
        "IF failed(" + callOf(function) + ") THEN say(\"" + std::string(function.name) + "\");";
  }
  for (const auto& operation : spells::operations()) {
    effect += callOf(operation) + ";";
  }
  EXPECT_THAT(messagesOf(effect), ElementsAre("0 anchor", "0 mob_id", "0 npc", "0 friend"));
}

}  // namespace
}  // namespace fxdb::test
