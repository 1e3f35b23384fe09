#include <cmath>
#include <cstring>
#include <filesystem>
#include <functional>
#include <limits>

#include "fxdb/fxscript.h"
#include "fxdb/rules.h"
#include "runtime/format/opcodes.h"
#include "runtime/pack/pack_data.h"
#include "tests/fuzz/targets.h"
#include "tests/support/spell_table.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using SaveBytes = std::vector<std::byte>;

Pack packOfOne(const std::string& file, const std::string& source, bool isStripped = false) {
  CompileOptions options = arenaOptions();
  options.strip = isStripped;
  return buildPack({{file, source}}, options);
}

std::string withChange(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST(RulesSaves, ARunThatIsSavedAtEveryTickIsUnbroken) {
  const Pack pack =
      packOfOne("time.rules", "$me.hp -= rand(0, 9); if $me.burn.time { $me.xp += $dt; }");
  const double forever = std::numeric_limits<double>::infinity();
  RuleEntity unbroken{1, 2, 3, -0.0, 5, 6, 7, {{"burn", {2, 2.5}}, {"ward", {0.1, forever}}}};
  std::vector<RuleEntity> entities = {{}, unbroken};
  Rules first = *Rules::create(pack, {.seed = 77});
  SaveBytes bytes = *first.save(entities);
  for (int tick = 0; tick < 5; ++tick) {
    Rules fresh = *Rules::create(pack);
    entities.clear();
    ASSERT_THAT(fresh.load(bytes, entities)->misfits, IsEmpty());
    ASSERT_FALSE(fresh.advance(entities.at(1), 1) || first.advance(unbroken, 1));
    bytes = *fresh.save(entities);
  }
  const RuleEntity& loaded = entities.at(1);
  EXPECT_EQ(loaded.hp, unbroken.hp);
  EXPECT_EQ(
      (std::vector{loaded.xp, loaded.lvl, loaded.strength, loaded.wisdom, loaded.criticalStrike}),
      (std::vector<double>{4.5, 3, 5, 6, 7}));
  EXPECT_TRUE(std::signbit(loaded.speed));
  EXPECT_EQ(loaded.effects.size(), 1U);
  EXPECT_EQ(loaded.effects.at("ward").time, forever);
}

TEST(RulesSaves, FailInsideARule) {
  struct Saver : RuleVariables {
    std::optional<double> read(std::string_view /*name*/) override { return 0; }
    bool write(std::string_view /*name*/, double /*value*/) override {
      std::vector<RuleEntity> none;
      codes = {rules->save().code(), rules->load({}, none).code()};
      return true;
    }
    Rules* rules = nullptr;
    std::vector<ErrorCode> codes;
  } saver;
  Rules rules = *Rules::create(packOfOne("a.rules", "$x = 1;"));
  saver.rules = &rules;
  EXPECT_FALSE(rules.run("a", saver));
  EXPECT_EQ(rules.run("b", saver).value().code, ErrorCode::NotFound);
  EXPECT_THAT(saver.codes, ElementsAre(ErrorCode::InvalidArgument, ErrorCode::InvalidArgument));
}

struct ScriptTable {
  explicit ScriptTable(const std::string& source, CompileOptions options = arenaOptions())
      : pack(buildPack({{"a.fx", source}}, std::move(options))) {}

  SaveBytes runAndSave() {
    EXPECT_FALSE(runner.run(script, memory));
    return *runner.save(script, memory);
  }
  std::int64_t valueOf(const std::string& name, std::int64_t offset = 0) const {
    return memory.get(fxscript::addressOf(script, name).value() + offset).value();
  }

  Pack pack;
  Entry script = pack.find("script", "a").value();
  fxscript::Runner runner = *fxscript::Runner::create(pack, {});
  fxscript::Memory memory;
};

TEST(FxscriptSaves, ARunThatIsSavedAfterEveryCallIsUnbroken) {
  const std::string source = "var n\nvar ring[3]\nset n, n * 3 - 7\nset ring[n & 1], n << 33\n";
  ScriptTable unbroken(source);
  SaveBytes bytes = unbroken.runAndSave();
  for (int call = 0; call < 4; ++call) {
    ScriptTable fresh(source);
    ASSERT_THAT(fresh.runner.load(bytes, fresh.script, fresh.memory)->misfits, IsEmpty());
    bytes = fresh.runAndSave();
    EXPECT_EQ(bytes, unbroken.runAndSave());
  }
  EXPECT_EQ(unbroken.valueOf("n"), -847);
}

TEST(FxscriptSaves, VariablesGoByNameAndWhatIsLostIsReported) {
  ScriptTable before(
      "var gone\nvar gold\nvar bag[4]\nvar link\nset gone, 1\nset gold, 2\n"
      "set bag[0], 3\nset bag[2], 4\nset bag[3], 5\nset link, &gold\n");
  before.memory.set(40, 6);
  before.memory.set((1 << 24) + 9, 7);
  const SaveBytes bytes = before.runAndSave();

  ScriptTable after("var bag[2]\nvar link\nvar gold\nvar added[20]\nnop\n");
  after.memory.set(41, 8);
  EXPECT_EQ(after.runner.load(bytes, after.script, after.memory, {.strict = true}).code(),
            ErrorCode::Mismatch);
  EXPECT_EQ(after.memory.get(41), 8);
  const Loaded loaded = *after.runner.load(bytes, after.script, after.memory);
  EXPECT_THAT(loaded.misfits, ElementsAre(StartsWith("'gone': the script no longer"),
                                          StartsWith("'bag': the array is shorter"),
                                          StartsWith("'link': it may point to 'gold'"),
                                          StartsWith("'added': it now lies where")));
  EXPECT_EQ(loaded.contentHash, before.pack.contentHash());
  EXPECT_EQ(after.valueOf("gold"), 2);
  EXPECT_EQ(after.valueOf("bag"), 3);
  EXPECT_EQ(after.valueOf("added", 5), 0);
  EXPECT_EQ(after.memory.get(40), 6);
  EXPECT_EQ(after.memory.get(41), 0);
}

TEST(FxscriptSaves, HostIdentifiersFollowTheirNames) {
  const Workspace folder;
  const auto api = [&](const std::string& identifiers) {
    return CompileOptions{
        {},
        folder.write("api.json",
                     R"({"name": "game", "fxscript": {"identifiers": )" + identifiers + "}}")};
  };
  const SaveBytes bytes =
      ScriptTable("set hp, 9\nset mp, 4\n", api(R"({"hp": 1, "mp": 2})")).runAndSave();
  ScriptTable after("set hp, hp\n", api(R"({"hp": 5, "mp": 2})"));
  EXPECT_THAT(after.runner.load(bytes, after.script, after.memory)->misfits, IsEmpty());
  EXPECT_EQ(after.memory.get(5), 9);
  EXPECT_EQ(after.memory.get(2), 4);
}

TEST(FxscriptSaves, RefusalsHaveCodes) {
  ScriptTable table("var a\nvar b\nset a, 1\nset b, 2\n");
  const SaveBytes bytes = table.runAndSave();
  fxscript::Memory small(1);
  EXPECT_EQ(table.runner.run(table.script, small, "nowhere").value().code, ErrorCode::NotFound);
  EXPECT_EQ(table.runner.load(bytes, table.script, small).code(), ErrorCode::MemoryLimit);
  EXPECT_EQ(table.runner.save(ScriptTable("nop\n").script, small).code(), ErrorCode::Foreign);
  EXPECT_EQ(table.runner.load(std::span(bytes).first(bytes.size() - 1), table.script, small).code(),
            ErrorCode::Damaged);
  const SaveBytes other = *Rules::create(table.pack)->save();
  EXPECT_EQ(table.runner.load(other, table.script, small).code(), ErrorCode::Mismatch);
}

constexpr const char* kSavedBook = R"(
luck = random(1000)
TELEPORT-ANCHOR home : "hearth" = @("001-1.gat", random(99), 4) @+ (3, 2)
PROCEDURE beat(n, word) = (WAIT 30; message(caster, word + n + "/" + random(100));)
PROCEDURE drum(word) = FOR n = 1 TO 2 DO (CALL beat(n * 10, word + "!"); message(caster, word + n);)
SPELL storm (word : STRING) : "#storm" =
    REQUIRE word = "never" => EFFECT WAIT 1; ATTRIGGER SKIP; ATEND message(caster, "wrong");
  | CASTTIME 100 => EFFECT
    way = random_dir(1); zone = anchor("hearth"); broken = 1 / 0;
    FOR round = 0 - 1 TO 0 DO
      FOREACH ENTITY near IN rbox(location(caster), 2) DO CALL drum(name_of(near));
    { talk }
    status_change(caster, 5, 0, 0, 0, 0, 200);
    status_change(caster, 6, 0, 0, 0, 0, 200);
    override_attack(caster, 3, 500, 1, 0, 0);
  ATTRIGGER
    CALL beat(0, name_of(target));
  ATEND
    WAIT 40;
    message(caster, word + luck + way + failed(broken) + random_location(zone) + name_of(self_spell));
LOCAL SPELL watch : "#watch" + random(1000) = EFFECT
    FOREACH SPELL other IN rbox(location, 5) DO (WAIT 70; message(caster, name_of(other) + other.word);)
)";

/// Calls `between` before each call to the engine.
std::vector<std::string> playSavedBook(const Pack& pack,
                                       const std::function<void(SpellTable&)>& between) {
  SpellTable table(pack, {.seed = 5});
  table.world.scriptsOpenDialogues = true;
  for (int tick = 0; tick < 130; ++tick) {
    between(table);
    spells::Engine& engine = table.engine;
    if (tick == 0 || tick == 3 || tick == 12) {
      table.world.record(table.say("#storm gale") == spells::CastResult::Cast ? "cast" : "refused");
    } else if (tick == 5) {
      engine.cast(table.companion, engine.spellInvocation("watch").value());
    } else if (tick % 20 == 0) {
      engine.closeDialogue(table.caster);
    } else if (tick % 7 == 0) {
      engine.attack(table.caster, table.monster);
    }
    between(table);
    engine.advance(10);
    table.world.record(std::to_string(engine.cooldown(table.caster)) + " " +
                       std::to_string(engine.runningSpells()));
  }
  EXPECT_THAT(table.world.errors, IsEmpty());
  return table.timeline();
}

TEST(SpellSaves, ARunThatIsSavedAtEveryPointIsUnbroken) {
  const Pack pack = packOfOne("book.spells", kSavedBook);
  const Pack stripped = packOfOne("book.spells", kSavedBook, true);
  const std::vector<std::string> unbroken = playSavedBook(pack, [](SpellTable&) {});
  for (const char* part : {"refused", "talk", "monster0/", "stop_status", "\"storm", "gale"}) {
    EXPECT_THAT(unbroken, Contains(HasSubstr(part)));
  }
  std::uint64_t seed = 100;
  const auto reload = [&](SpellTable& table) {
    const SaveBytes bytes = *table.engine.save();
    ++seed;
    table.engine =
        *spells::Engine::create(seed % 2 == 0 ? pack : stripped, table.world, {.seed = seed});
    const Result<Loaded> loaded = table.engine.load(bytes, {.strict = true});
    ASSERT_TRUE(loaded) << loaded.error();
    ASSERT_EQ(*table.engine.save(), bytes);
  };
  EXPECT_EQ(playSavedBook(pack, reload), unbroken);
}

constexpr const char* kShortBook = R"(
power = 3
PROCEDURE nap() = WAIT 100;
SPELL slow : "#slow" = EFFECT
  status_change(caster, 5, 0, 0, 0, 0, 300);
  FOR n = 1 TO 2 DO CALL nap();
  message(caster, "woke " + power);
  ATEND message(caster, "over");
)";

SaveBytes shortBookAt(std::int64_t time) {
  SpellTable table(packOfOne("book.spells", kShortBook));
  table.say("#slow");
  table.engine.advance(time);
  return *table.engine.save();
}

/// The misfits, and then the messages up to the end.
std::vector<std::string> goOnWith(const Pack& pack, const SaveBytes& bytes) {
  SpellTable table(pack);
  std::vector<std::string> lines = table.engine.load(bytes)->misfits;
  EXPECT_TRUE(table.playOut(table.engine));
  EXPECT_THAT(table.timeline(), Contains(StartsWith("300 stop_status_change")));
  std::ranges::copy(table.messages(), std::back_inserter(lines));
  return lines;
}

TEST(SpellSaves, LoadOntoALaterBook) {
  const auto after = [](std::int64_t time, const std::string& from, const std::string& to) {
    return goOnWith(packOfOne("book.spells", withChange(kShortBook, from, to)), shortBookAt(time));
  };
  const std::string stopped = "the spell 'slow' of the entity 1: it was stopped, since the ";
  EXPECT_THAT(after(50, "SPELL slow", "SPELL aaa : \"#a\" = EFFECT WAIT 5;\nSPELL slow"),
              ElementsAre("200 woke 3", "300 over"));
  EXPECT_THAT(after(50, "power = 3", "power = 4"),
              ElementsAre(StartsWith("the global 'power': "), "200 woke 4", "300 over"));
  EXPECT_THAT(after(50, "WAIT 100", "WAIT 90"),
              ElementsAre(stopped + "procedure 'nap' has changed"));
  EXPECT_THAT(after(50, "over", "done"), ElementsAre(stopped + "spell 'slow' has changed"));
  EXPECT_THAT(after(250, "over", "done"), ElementsAre("300 done"));
  EXPECT_THAT(after(250, "SPELL slow", "SPELL other"),
              ElementsAre(stopped + "spell 'slow' is no longer in the pack"));
}

/// The same content, as another release might compile it.
Pack withOtherCode(const Pack& pack,
                   const std::function<void(std::array<std::uint16_t, 4>&)>& edit) {
  const detail::PackData& data = detail::PackAccess::data(pack);
  std::vector<std::uint8_t> bytes(data.file.bytes.begin(), data.file.bytes.end());
  for (const fb::Instruction& each : data.code) {
    std::array words = {each.op(), each.a(), each.b(), each.c()};
    edit(words);
    const auto offset = reinterpret_cast<const std::uint8_t*>(&each) - data.file.bytes.data();
    std::memcpy(bytes.data() + offset, words.data(), sizeof words);
  }
  return *Pack::fromBytes(std::move(bytes), Trust::Trusted);
}

TEST(SpellSaves, DependOnTheStatementsAndNotOnTheirRegisters) {
  const Pack pack = packOfOne("book.spells", kShortBook);
  const auto is = [](const auto& words, detail::Op op) { return words[0] == static_cast<int>(op); };
  // Register 0 is free once a section has started, so a script may as well suspend with it.
  const Pack keepsMore = withOtherCode(pack, [&](auto& words) {
    words[1] = is(words, detail::Op::Suspend) ? std::uint16_t{0} : words[1];
  });
  ASSERT_EQ(keepsMore.contentHash(), pack.contentHash());
  EXPECT_THAT(goOnWith(keepsMore, shortBookAt(50)), ElementsAre(HasSubstr("a later release")));
  SpellTable table(keepsMore);
  table.say("#slow");
  EXPECT_EQ(table.engine.save().code(), ErrorCode::NewerVersion);

  const Pack otherLoop = withOtherCode(pack, [&](auto& words) {
    words[0] =
        is(words, detail::Op::LessEqual) ? static_cast<std::uint16_t>(detail::Op::Less) : words[0];
  });
  EXPECT_THAT(goOnWith(otherLoop, shortBookAt(50)), ElementsAre(HasSubstr("has other code")));

  const Pack otherOperand = withOtherCode(pack, [&](auto& words) {
    words[1] = is(words, detail::Op::Suspend) ? detail::kConstantBit : words[1];
  });
  EXPECT_THAT(goOnWith(otherOperand, shortBookAt(50)), ElementsAre("200 woke 3", "300 over"));
}

TEST(SpellSaves, AStrictLoadThatFailsChangesNothing) {
  SpellTable table(packOfOne("book.spells", withChange(kShortBook, "over", "done")));
  table.say("#slow");
  const SaveBytes before = *table.engine.save();
  EXPECT_EQ(table.engine.load(shortBookAt(50), {.strict = true}).code(), ErrorCode::Mismatch);
  EXPECT_EQ(*table.engine.save(), before);
}

struct MeddlingWorld : spells::MockWorld {
  std::optional<spells::EntityState> inspect(spells::Entity entity) override {
    if (onInspect) {
      onInspect(entity);
    }
    return MockWorld::inspect(entity);
  }
  std::function<void(spells::Entity)> onInspect;
};

TEST(SpellSaves, FailInsideACastAndLostTimeIsReported) {
  MeddlingWorld world;
  const spells::Entity caster = world.add({{spells::EntityKind::Player, "a", {}, false, 9, 9}});
  spells::Engine engine = *spells::Engine::create(packOfOne("book.spells", kShortBook), world);
  const SaveBytes bytes = *engine.save();
  world.onInspect = [&](spells::Entity) {
    EXPECT_EQ(engine.save().code(), ErrorCode::InvalidArgument);
    EXPECT_EQ(engine.load(bytes).code(), ErrorCode::InvalidArgument);
  };
  EXPECT_EQ(engine.cast(caster, "#slow").result, spells::CastResult::Cast);
  world.onInspect = [&](spells::Entity) { engine.advance(7); };
  engine.advance(100);
  engine.advance(-1);
  EXPECT_EQ(engine.now(), 100);
  ASSERT_GE(world.errors.size(), 2U);
  EXPECT_THAT(world.errors.front().message, StartsWith("advance(7) did nothing"));
  EXPECT_THAT(world.errors.back().message, HasSubstr("cannot go back"));
  EXPECT_EQ(world.errors.back().code, ErrorCode::InvalidArgument);
}

TEST(SpellHost, TheWorldMayLoseAnOwnerWhileSpellsAreSearched) {
  MeddlingWorld world;
  world.otherMaps.emplace();
  const spells::Creature player{{spells::EntityKind::Player, "a", {"m", 1, 1}, false, 9, 9}};
  const spells::Entity leaver = world.add(player);
  const spells::Entity seeker = world.add(player);
  const Pack pack = packOfOne("book.spells", R"(SPELL idle : "#i" = EFFECT WAIT 50;
      SPELL seek : "#s" = EFFECT FOREACH SPELL s IN rbox(location, 3) DO emote(caster, 1);)");
  spells::Engine engine = *spells::Engine::create(pack, world);
  engine.cast(leaver, "#i");
  engine.cast(leaver, "#i");
  world.creatures.erase(leaver);
  world.onInspect = [&](spells::Entity entity) {
    if (entity == leaver) {
      engine.lose(leaver);
    }
  };
  engine.cast(seeker, "#s");
  EXPECT_EQ(engine.runningSpells(), 0U);
  EXPECT_EQ(std::ranges::count_if(world.timeline,
                                  [](const auto& each) { return each.text.starts_with("emote"); }),
            1);
}

TEST(HostSaves, NoChangedByteIsAFault) {
  for (const std::string host : {"rules", "fxscript", "spells"}) {
    const auto size =
        std::filesystem::file_size(projectFile("tests/compatibility/save-1/" + host + ".fxsave"));
    // The low byte of every third word. The fuzzer does the rest.
    for (std::size_t place = 0; place < size; place += 12) {
      const std::string input = {host[0], static_cast<char>(place % 256),
                                 static_cast<char>(place / 256), place % 8 == 0 ? '\3' : '\x90'};
      ASSERT_NO_THROW(fuzz::runHosts(input)) << host << " at " << place;
    }
  }
}

}  // namespace
}  // namespace fxdb::test
