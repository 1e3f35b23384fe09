#include "fxdb/save.h"

#include <algorithm>
#include <random>

#include "machine_save_generated.h"
#include "pipeline/base/files.h"
#include "runtime/save/save_file.h"
#include "runtime/vm/vm.h"
#include "save_generated.h"
#include "tests/fuzz/targets.h"
#include "tests/support/allocations.h"
#include "tests/support/arena_saves.h"
#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

using SaveBytes = std::vector<std::byte>;

const std::string kCountingCharm = pickCharm(R"json([
  "if !$effect_state.count:", ["$effect_state.count = 0"],
  "$effect_state.count = $effect_state.count + 1",
  "$effect_state.roll = func_call(random: 1000)",
  "$effect_state.seen = [$owner, $this, $owner.element, $owner.stance, str('n{}', $round.is_defined)]",
  "return [$effect_state.count, $effect_state.roll, $effect_state.seen]"])json");

/// The arena with parts of its API file replaced.
Pack arenaPackWith(const Cases& changes, const std::string& charms) {
  std::string api = *pipeline::readFile(projectFile("tests/support/arena.json"));
  for (const auto& [from, to] : changes) {
    api.replace(api.find(from), from.size(), to);
  }
  const Workspace workspace;
  return buildPack({{"charms/all.json", charms}},
                   {.roots = {}, .apiFile = workspace.write("api.json", api)});
}

Machine hostlessMachine(const Pack& pack) {
  return *Machine::create(pack, Host(), {.lenient = true});
}

std::string machineFixture() {
  return *pipeline::readFile(projectFile("tests/compatibility/save-1/machine.fxsave"));
}

TEST(Save, PlaysOnAsTheOriginalDoes) {
  Arena first(kCountingCharm, {.seed = 9});
  const Value state = first.machine().createState();
  first.machine().setGlobal("round", Value::integer(3));
  ASSERT_THAT(first.pick(state), StartsWith("[1, "));
  const SaveBytes bytes = *saveArena(first, {{"a", state}});

  Arena second(kCountingCharm);
  const Value replaced = second.machine().createState();
  const Result<Loaded> loaded = loadArena(second, bytes, true);
  ASSERT_TRUE(loaded) << loaded.error();
  EXPECT_FALSE(second.machine().set(replaced, "count", {}));
  EXPECT_EQ(*saveArena(second, loaded->values), bytes);
  const std::string next = first.pick(state);
  EXPECT_THAT(next, AllOf(StartsWith("[2, "), HasSubstr("ntrue")));
  EXPECT_EQ(second.pick(loaded->values.at("a")), next);
}

TEST(Save, BytesDoNotDependOnTheHistoryOfTheStore) {
  const auto saveAfter = [](int detours) {
    Arena arena(kCountingCharm);
    Machine& machine = arena.machine();
    std::vector<Value> states = {machine.createState(), machine.createState()};
    for (int count = 0; count < detours; ++count) {
      machine.set(states[0], "detour " + std::to_string(count), machine.value("some built text"));
      machine.releaseState(states[0]);
      states = {states[1], machine.createState()};
    }
    machine.set(states[0], "own key", states[1]);
    machine.set(states[1], "count", machine.value("more built text"));
    return *saveArena(arena, {{"a", states[0]}});
  };
  EXPECT_EQ(saveAfter(0), saveAfter(3));
}

// The fixture was written by Clang, so a GCC build compares the two.
TEST(Save, BytesAreThoseOfTheFixture) {
  Arena arena(*Pack::open(projectFile("tests/compatibility/format-1/arena.fxdb")),
              {.lenient = true});
  const std::string fixture = machineFixture();
  const auto bytes = std::as_bytes(std::span(fixture));
  const Result<Loaded> loaded = loadArena(arena, bytes);
  EXPECT_TRUE(std::ranges::equal(*saveArena(arena, loaded->values), bytes));
}

TEST(Save, GoesByNamesOnALaterPackAndReportsWhatIsLost) {
  Arena first(R"({"a": {"effect": {}}, "b": {"effect": {}}})");
  Machine& old = first.machine();
  const Value state = old.createState();
  old.set(state, "kept",
          old.value(std::vector{old.value(first.listener("b").effect), old.value(Element::Frost)}));
  old.set(state, "charm", old.value(first.listener("a").effect));
  old.set(state, "element", old.value(Element::Stone));
  old.set(state, "stance", old.record("stance", old.values(4, 5)));
  old.set(state, "rival", old.value(&first.bo));
  old.setGlobal("round", Value::integer(3));
  const SaveBytes bytes = *saveArena(first, {{"hero", state}});

  Machine later = hostlessMachine(
      arenaPackWith({{R"(["Flame", ["Frost", "Ice"], "Stone"])", R"([["Cold", "Frost"], "Flame"])"},
                     {R"("guard":)", R"("poise":)"},
                     {R"("round":)", R"("wave":)"}},
                    R"({"b": {"effect": {"turns": 2}}, "c": {"effect": {}}})"));
  const Result<Loaded> refused = loadMachine(later, bytes, {.strict = true});
  EXPECT_EQ(refused.code(), ErrorCode::Mismatch);
  EXPECT_THAT(refused.error(), HasSubstr("\n  the global 'round'"));

  const Result<Loaded> loaded = loadMachine(later, bytes);
  const std::string place = " of a state in the value 'hero': ";
  EXPECT_THAT(
      loaded->misfits,
      ElementsAre("the global 'round': the pack has no such global",
                  "the key 'charm'" + place + "the pack has no entry 'charm:a'",
                  "the key 'element'" + place + "the enumeration 'element' has no 'Stone'",
                  "the key 'stance'" + place + "the record type 'stance' has no member 'guard'",
                  "the key 'rival'" + place + "there is no 'fighter' with the id 2"));
  EXPECT_EQ(loaded->contentHash, first.pack.contentHash());
  const Value hero = loaded->values.at("hero");
  const auto kept = later.as<std::vector<Value>>(later.get(hero, "kept")).value();
  EXPECT_EQ(later.as<Effect>(kept.at(0)).value()["turns"].integer(), 2);
  EXPECT_EQ(later.describe(kept.at(1)), "Cold");
  EXPECT_EQ(later.get(later.get(hero, "stance"), "reach").asInteger(), 5);
  EXPECT_TRUE(later.get(hero, "charm").isUndefined());
}

TEST(Save, ReportsAValueThatItsNewTypeDoesNotAllow) {
  const auto machineWith = [](const std::string& type, const std::string& member) {
    return hostlessMachine(
        arenaPackWith({{R"("number?"},)", "\"" + type + "\"},"},
                       {R"("guard": {"type": "int")", R"("guard": {"type": ")" + member + "\""}},
                      "{}"));
  };
  Machine first = machineWith("list<int>?", "int");
  ASSERT_TRUE(first.setGlobal("round", first.value(std::vector{1, 300})));
  const SaveBytes bytes = *saveMachine(first, {{{"s", first.record("stance", first.values(-1))}}});

  Machine wider = machineWith("list<number>?", "number");
  EXPECT_THAT(loadMachine(wider, bytes)->misfits, IsEmpty());
  Machine narrower = machineWith("list<u8>?", "u8");
  const Result<Loaded> loaded = loadMachine(narrower, bytes);
  EXPECT_THAT(loaded->misfits,
              ElementsAre(StartsWith("the value 's': the member 'guard' of"),
                          StartsWith("the global 'round': it is now declared as")));
  EXPECT_EQ(narrower.get(loaded->values.at("s"), "guard").asInteger(), -1);
}

TEST(Save, FindsANestedEffectByItsPath) {
  const Cases api = {{R"("cost":)", R"("modes": {"type": "map<string, list<effect>>"}, "cost":)"}};
  const auto effectOf = [](const Pack& pack) {
    return pack.find("charm", "a").value()["modes"]["night"].at(1).effect().value();
  };
  Machine first = hostlessMachine(
      arenaPackWith(api, R"({"a": {"modes": {"night": [{"turns": 1}, {"turns": 2}]}}})"));
  const SaveBytes bytes = *saveMachine(first, {{{"e", first.value(effectOf(first.pack()))}}});

  Machine later = hostlessMachine(arenaPackWith(
      api, R"({"a": {"modes": {"day": [{}], "night": [{"turns": 2}, {"turns": 7}]}}})"));
  EXPECT_EQ(later.as<Effect>(loadMachine(later, bytes)->values.at("e")), effectOf(later.pack()));
  Machine shorter = hostlessMachine(arenaPackWith(api, R"({"a": {"modes": {"night": [{}]}}})"));
  EXPECT_THAT(loadMachine(shorter, bytes)->misfits,
              ElementsAre("the value 'e': the entry 'charm:a' has no effect at 'modes.night.1'"));
}

TEST(Save, RefusesWhatItCannotWrite) {
  Arena arena(kCountingCharm);
  const Value state = arena.machine().createState();
  const Value text = arena.machine().value("text that is built");
  arena.pick(state);
  const Result<SaveBytes> withoutIds = saveMachine(arena.machine());
  EXPECT_EQ(withoutIds.code(), ErrorCode::NotFound);
  EXPECT_THAT(withoutIds.error(), AllOf(HasSubstr("'seen'"), HasSubstr("'fighter'")));
  EXPECT_EQ(saveArena(arena, {{"old", text}}).code(), ErrorCode::Expired);
  EXPECT_EQ(saveArena(arena, {{"big", arena.machine().value(UINT64_MAX)}}).code(),
            ErrorCode::OutOfRange);
  Arena other(kCountingCharm);
  EXPECT_EQ(saveArena(other, {{"theirs", state}}).code(), ErrorCode::Foreign);
}

TEST(Save, AFailedLoadChangesNothing) {
  Arena big(kCountingCharm);
  const Value state = big.machine().createState();
  big.pick(state);
  big.machine().set(state, "long text", big.machine().value(std::string(5000, 'x')));
  const SaveBytes bytes = *saveArena(big);

  Arena small(kCountingCharm, {.limits = {.memory = 4096}, .seed = 5});
  const Value own = small.machine().createState();
  small.pick(own);
  const SaveBytes before = *saveArena(small, {{"own", own}});
  EXPECT_EQ(loadArena(small, bytes).code(), ErrorCode::MemoryLimit);
  const auto notAHandle = [](std::string_view, std::uint64_t) { return Value::integer(1); };
  EXPECT_EQ(loadMachine(small.machine(), before, {notAHandle}).code(), ErrorCode::WrongType);
  for (std::size_t place = 0; place < before.size(); ++place) {
    SaveBytes changed = before;
    changed[place] ^= std::byte{0x10};
    ASSERT_EQ(loadArena(small, changed).code(), ErrorCode::Damaged);
    ASSERT_EQ(loadArena(small, std::span(before).first(place)).code(), ErrorCode::Damaged);
  }
  EXPECT_EQ(*saveArena(small, {{"own", own}}), before);
}

TEST(Save, WhatFitsTheMemoryLimitLoadsUnderIt) {
  const std::string charm = pickCharm(R"("$effect_state.list = [1, 2, 3, 4, 5, 6, 7, 8]")");
  Arena arena(charm, {.limits = {.memory = 1024}});
  for (int count = 0; count < 100; ++count) {
    arena.pick(arena.machine().createState());
  }
  ASSERT_THAT(arena.errors, IsEmpty());
  EXPECT_EQ(loadArena(arena, *saveArena(arena))->unnamedStates.size(), 100U);
}

struct Forgery {
  std::uint32_t version = 1;
  std::string sort = "machine";
  std::uint32_t sortVersion = 1;
  /// Of lists around the one value, each of which has the next `width` times.
  int depth = 0;
  std::size_t width = 1;
  fb::save::Kind kind = fb::save::Kind::Number;
  std::int64_t denominator = 1;
  std::uint32_t position = 0;
};

SaveBytes forge(const Forgery& forgery) {
  flatbuffers::FlatBufferBuilder body;
  const std::vector named = {fb::machine_save::CreateNamedDirect(body, "v", forgery.position)};
  const decltype(named) none;
  const fb::machine_save::ApiHash api;
  body.Finish(fb::machine_save::CreateBodyDirect(body, 0, &none, &named, &api));

  flatbuffers::FlatBufferBuilder builder;
  auto value = fb::save::CreateSavedValue(builder, forgery.kind, {}, 6, forgery.denominator);
  for (int level = 0; level < forgery.depth; ++level) {
    const auto parts = builder.CreateVector(std::vector(forgery.width, value));
    value = fb::save::CreateSavedValue(builder, fb::save::Kind::List, {}, 0, 1, {}, {}, parts);
  }
  builder.ForceVectorAlignment(body.GetSize(), 1, detail::kBodyAlignment);
  const auto bytes = builder.CreateVector(body.GetBufferPointer(), body.GetSize());
  const auto values = builder.CreateVector(&value, 1);
  const auto states =
      builder.CreateVector(std::vector<flatbuffers::Offset<fb::save::SavedState>>());
  const auto sort = builder.CreateString(forgery.sort);
  const fb::save::ContentHash hash;
  fb::save::FinishSaveBuffer(
      builder, fb::save::CreateSave(builder, forgery.version, sort, forgery.sortVersion, &hash,
                                    values, states, bytes));
  return detail::withChecksum({builder.GetBufferPointer(), builder.GetSize()});
}

TEST(Save, IsVerifiedBehindItsChecksum) {
  Arena arena(kCountingCharm);
  const std::vector<std::pair<Forgery, ErrorCode>> cases = {
      {{}, ErrorCode::None},
      {{.version = 0}, ErrorCode::Damaged},
      {{.version = 2}, ErrorCode::NewerVersion},
      {{.sort = "battle"}, ErrorCode::Mismatch},
      {{.sortVersion = 2}, ErrorCode::NewerVersion},
      {{.depth = 64}, ErrorCode::None},
      {{.depth = 65}, ErrorCode::MemoryLimit},
      {{.depth = 5000}, ErrorCode::Damaged},
      {{.depth = 60, .width = 2}, ErrorCode::Damaged},
      {{.kind = static_cast<fb::save::Kind>(99)}, ErrorCode::Damaged},
      {{.kind = fb::save::Kind::State}, ErrorCode::Damaged},
      {{.denominator = 0}, ErrorCode::Damaged},
      {{.position = 1}, ErrorCode::Damaged},
  };
  for (std::size_t index = 0; index < cases.size(); ++index) {
    EXPECT_EQ(loadArena(arena, forge(cases[index].first)).code(), cases[index].second) << index;
  }
  EXPECT_THAT(loadArena(arena, forge({.sort = "a\nb"})).error(), HasSubstr("'a?b'"));
}

TEST(Save, NoChangedByteFindsAFault) {
  const std::size_t size = machineFixture().size();
  for (std::size_t place = 0; place < size; ++place) {
    const std::string patch = {static_cast<char>(place), static_cast<char>(place >> 8U), 1,
                               static_cast<char>(place % 3 == 0 ? 1 : 4)};
    ASSERT_NO_THROW(fuzz::runSave(patch)) << place;
  }
}

/// Fills an arena's states with seeded values of every kind.
class StateScrambler {
 public:
  StateScrambler(Arena& arena, std::uint32_t seed) : arena_(arena), random_(seed) {
    for (int count = 0; count < 6; ++count) {
      states.push_back(arena.machine().createState());
    }
  }

  void scramble() {
    for (int count = 0; count < 40; ++count) {
      const Value state = states[random_() % states.size()];
      const std::string key = text();
      EXPECT_TRUE(arena_.machine().set(state, key, value(3)));
    }
    arena_.machine().releaseState(states[random_() % states.size()]);
  }

  std::vector<Value> states;

 private:
  std::string text() {
    const std::size_t length = random_() % 4 == 0 ? random_() % 100 : 1;
    return length == 2 ? "count" : std::string(length, static_cast<char>(random_() % 8 * 33));
  }

  Value value(int depth) {
    Machine& machine = arena_.machine();
    const auto number = static_cast<std::int64_t>(random_());
    const std::array scalars = {Value{},
                                Value::boolean(number % 2 == 0),
                                Value::integer(number),
                                Value::number({number / 4, 6}),
                                Value::floating(static_cast<double>(number) / 7),
                                machine.value(text()),
                                machine.value(static_cast<Element>(random_() % 3)),
                                machine.value(number % 2 == 0 ? &arena_.ada : &arena_.bo),
                                machine.value(arena_.listener("a").effect),
                                states[random_() % states.size()]};
    return depth > 0 && random_() % 3 == 0 ? container(depth - 1)
                                           : scalars[random_() % scalars.size()];
  }

  Value container(int depth) {
    Machine& machine = arena_.machine();
    std::vector<Value> cells;
    for (std::size_t left = random_() % 4; left > 0; --left) {
      cells.push_back(machine.value(std::to_string(left) + text()));
      cells.push_back(value(depth));
    }
    if (random_() % 2 == 0) {
      detail::Heap& heap = detail::MachineAccess::vm(machine).heap;
      return heap.makeContainer(ValueKind::Object, detail::kObjectType, cells);
    }
    return cells.empty() ? machine.record("stance", machine.values(random_() % 9))
                         : machine.value(cells);
  }

  Arena& arena_;
  std::mt19937_64 random_;
};

/// All that the public calls show of a value, and of the states that it leads to within `hops`.
std::string spellOut(Arena& arena, Value value, int hops) {
  Machine& machine = arena.machine();
  std::string text = std::to_string(static_cast<int>(value.kind()));
  if (value.kind() == ValueKind::Handle) {
    return machine.as<Fighter*>(value).value()->name;
  }
  if (const auto items = machine.as<std::vector<Value>>(value)) {
    for (const Value item : *items) {
      text += " " + spellOut(arena, item, hops);
    }
    return "[" + text + "]";
  }
  const bool isState = value.kind() == ValueKind::State;
  for (const std::string& key : machine.keys(value)) {
    text += " " + key + "=";
    text += hops > 0 ? spellOut(arena, machine.get(value, key), hops - (isState ? 1 : 0)) : "";
  }
  return "(" + text +
         (value.kind() < ValueKind::List || value.kind() == ValueKind::Enumerator ||
                  value.kind() == ValueKind::Float
              ? machine.describe(value)
              : ")");
}

TEST(Save, RandomStatesComeBackWhole) {
  const Pack pack = Arena(kCountingCharm).pack;
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    Arena first(pack, {.seed = seed});
    StateScrambler scrambler(first, seed);
    scrambler.scramble();
    const Value named = first.machine().value(
        std::vector(scrambler.states.begin(), scrambler.states.begin() + 1 + (seed % 6)));
    const SaveBytes bytes = *saveArena(first, {{"states", named}});

    Arena second(pack, {});
    StateScrambler(second, seed + 1).scramble();
    const Result<Loaded> loaded = loadArena(second, bytes, true);
    ASSERT_TRUE(loaded) << seed << ": " << loaded.error();
    ASSERT_EQ(spellOut(second, loaded->values.at("states"), 2), spellOut(first, named, 2)) << seed;
    ASSERT_EQ(*saveArena(second, loaded->values), bytes) << seed;
    ASSERT_EQ(second.machine().draw(), first.machine().draw());
  }
}

TEST(Snapshot, RollsBackStatesGlobalsAndDrawsWithoutAllocating) {
  Arena arena(kCountingCharm);
  Machine& machine = arena.machine();
  machine.setGlobal("round", Value::integer(1));
  std::vector<Value> states(1000);
  for (Value& state : states) {
    state = machine.createState();
    arena.pick(state);
  }
  const SaveBytes before = *saveArena(arena);
  Snapshot snapshot;
  snapshot.take(machine);
  const std::string future = arena.pick(states[7]);

  for (int round = 0; round < 3; ++round) {
    machine.setGlobal("round", Value::integer(2));
    machine.releaseState(states[7]);
    arena.pick(machine.createState());
    arena.pick(machine.createState());
    const std::size_t allocations = allocationCount();
    const bool failed = snapshot.restore(machine).has_value();
    snapshot.take(machine);
    EXPECT_EQ(allocationCount(), allocations);
    ASSERT_FALSE(failed);
    EXPECT_EQ(*saveArena(arena), before);
    EXPECT_EQ(arena.pick(states[7]), future);
  }

  const Snapshot copy = snapshot;
  snapshot.take(machine);
  ASSERT_TRUE(loadArena(arena, *saveArena(arena)));
  ASSERT_FALSE(copy.restore(machine));
  EXPECT_EQ(arena.pick(states[7]), future);
}

TEST(Snapshot, IsRefusedWhenEmptyForeignOrInsideAScript) {
  Arena arena(pickCharm(R"("provoke")"));
  Snapshot snapshot;
  EXPECT_EQ(snapshot.restore(arena.machine()).value().code, ErrorCode::InvalidArgument);
  snapshot.take(arena.machine());

  std::vector<ErrorCode> codes;
  Host host = arena.makeHost();
  host.function("provoke", [&](Call& call) {
    snapshot.take(call.machine());
    codes.push_back(snapshot.restore(call.machine()).value().code);
    codes.push_back(loadMachine(call.machine(), *saveMachine(call.machine())).code());
    return Value{};
  });
  Machine other = *Machine::create(arena.pack, host);
  EXPECT_EQ(snapshot.restore(other).value().code, ErrorCode::Foreign);
  other.run(arena.event("Pick"), arena.listener("a"));
  other.dispatch(arena.event("Pick"), std::array{arena.listener("a")});
  EXPECT_EQ(codes, std::vector(4, ErrorCode::InvalidArgument));
}

}  // namespace
}  // namespace fxdb::test
