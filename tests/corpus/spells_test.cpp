#include "tests/corpus/corpus.h"
#include "tests/support/spell_table.h"

namespace fxdb::test {
namespace {

using spells::CastResult;

class CorpusSpells : public Corpus {
 protected:
  static Pack finalBook() {
    return buildPack({{"empty.spells", ""}}, {.roots = {corpus("spells/book-2014-01.conf"),
                                                        corpus("spells/secrets-2014-01.conf")}});
  }
};

/// Meets what a spell's guards ask beyond the mock scene's stock. Gives the argument to say.
std::string prepare(SpellTable& table, std::string_view spell) {
  spells::Creature& caster = table.me();
  caster.state.spellpower = 120;
  caster.equipment.otherwise = 1;
  caster.integers.given = {{"OrumQuest", 41}, {"Easter_2010_QuestState", (1 << 16) | (2 << 7)}};
  if (spell == "marriage") {
    table.moveCaster({"014-1.gat", 30, 40});
  } else if (spell.starts_with("mouboo")) {
    caster.state.name = "MOUBOOTAUR";
  } else if (spell == "eastergetdebug") {
    caster.state.name = "Freeyorp";
  }
  for (const char* name : {"#DruidTree0#_M", "#DruidTree1#_M", "#Power Circle"}) {
    table.world.add({{spells::EntityKind::Npc, name, caster.state.location}});
  }
  return spell == "transmutewoodtofigurine" ? "boo" : "friend";
}

TEST_F(CorpusSpells, AbizitMatchesTheWorkedCast) {
  SpellTable table(finalBook());
  table.me().skills = {{{"340", 1}}};
  table.me().state.mana = 10;
  table.me().state.spellpower = 10;
  ASSERT_EQ(table.say("#abizit"), CastResult::Cast);
  EXPECT_EQ(table.me().state.mana, 9);
  EXPECT_EQ(table.engine.cooldown(table.caster), 1000);
  EXPECT_THAT(
      table.timeline(),
      ElementsAre("0 caster pays 1 mana", "0 sfx(caster, 2, 0)",
                  R"(0 message(caster, "You feel completely overwhelmed by your magic."))"));
}

TEST_F(CorpusSpells, EverySpellOfTheFinalBookRunsToItsEnd) {
  const Pack pack = finalBook();
  ASSERT_EQ(pack.entries("spell").size(), 146U);
  std::vector<std::string> refused;
  for (const Entry spell : pack.entries("spell")) {
    SCOPED_TRACE(spell.id());
    SpellTable table(pack);
    const std::string line =
        table.engine.spellInvocation(spell.id()).value_or("") + " " + prepare(table, spell.id());
    if (table.say(line) != CastResult::Cast) {
      refused.emplace_back(spell.id());
    }
    EXPECT_TRUE(table.playOut(table.engine));
    for (const ScriptError& error : table.world.errors) {
      ADD_FAILURE() << error.describe();
    }
  }
  // These require a constant that the book sets to 0.
  EXPECT_THAT(refused, AllOf(testing::SizeIs(8), testing::Each(StartsWith("debug"))));
}

TEST_F(CorpusSpells, EveryBookKeepsItsHashThroughUnpack) {
  for (const std::string book : {"2008-11", "2009-07", "2013-10", "2014-01"}) {
    const CommandResult result =
        shell("rm -rf again && fxdb build '" + corpus("spells/book-" + book + ".conf") +
              "' -o a.fxdb && fxdb unpack a.fxdb -o again && fxdb build again -o b.fxdb");
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(Pack::open(path("a.fxdb"))->contentHash(), Pack::open(path("b.fxdb"))->contentHash());
  }
}

}  // namespace
}  // namespace fxdb::test
