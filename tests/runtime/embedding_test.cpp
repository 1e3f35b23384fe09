// What a game does with a Machine, the mistakes of ordinary use included.

#include <cmath>

#include "fxdb/host.h"
#include "fxdb/save.h"
#include "runtime/platform/compiler.h"
#include "runtime/vm/native_types.h"
#include "tests/support/testing.h"
#include "tests/support/workspace.h"

namespace fxdb::test::harbour {
namespace {

constexpr const char* kApi = R"({
  "name": "harbour",
  "kinds": {"order": {"folder": "orders", "fields": {"effect": {"type": "effect"}}},
            "chart": {"folder": "charts", "fields": {}}},
  "types": {
    "spot": {"form": "record", "members": {"x": {"type": "int", "access": "read-write"}, "label": {"type": "string"}}},
    "boat": {"members": {"crew": {"type": "int", "access": "read-write"},
                         "draught": {"type": "number", "access": "read-write"},
                         "flag": {"type": "string", "access": "read-write"},
                         "berth": {"type": "spot", "access": "read-write"}}},
    "ferry": {"extends": "boat", "members": {"seats": {"type": "int"}}},
    "hydrofoil": {"extends": "ferry"}
  },
  "variables": {"own": {"type": "any", "from": "holder"}, "tide": {"type": "string"},
                "buoys": {"type": "list<string>"}, "hour": {"type": "u8"}},
  "functions": {"signal": {"returns": "any"}, "board": {"parameters": ["boat: boat", "count: int"]}},
  "events": {"Sail": {"returns": "any", "combine": "last"},
             "Hail": {"inputs": {"word": "any"}, "returns": "any", "combine": "last"},
             "Name": {"inputs": {"word": "string"}, "returns": "any", "combine": "last"},
             "Dock": {"variables": {"boat": "boat", "other": "boat"}, "returns": "any"}}
})";

struct Spot {
  int x = 0;
  std::string label;
};

struct Boat {
  int crew = 3;
  float draught = 0.1F;
  std::string_view flag;
  Spot berth{4, "north quay"};

  int hands() const noexcept { return crew; }
  void hire(int count) { crew += count; }
};
struct Insured {
  std::int64_t premium = -1;
};
struct Ferry : Insured, Boat {};
struct Hydrofoil : virtual Ferry {};

/// One order for each program, named o0, o1 and so on.
Pack packOf(const std::string& event, const std::vector<std::string>& programs) {
  std::string orders;
  for (std::size_t index = 0; index < programs.size(); ++index) {
    orders += (index == 0 ? "\"o" : ", \"o") + std::to_string(index) + R"(": {"effect": {")" +
              event + "\": " + programs[index] + "}}";
  }
  const Workspace workspace;
  CompileOptions options;
  options.apiFile = workspace.write("api.json", kApi);
  return buildPack({{"orders/a.json", "{" + orders + "}"}}, options);
}

Machine start(const Pack& pack, const Host& host = Host(), Limits limits = {}) {
  return *Machine::create(pack, host, {.limits = limits, .lenient = true});
}

Listener order(const Machine& machine, std::size_t index = 0) {
  return {machine.pack().entries("order")[index]["effect"].effect().value()};
}

Outcome fire(Machine& machine, const char* event, std::span<const Value> arguments = {}) {
  return machine.run(machine.pack().event(event).value(), order(machine), arguments);
}

ErrorCode codeOf(const Machine& machine, const Outcome& outcome) {
  return outcome.errors == 0 ? ErrorCode::None : machine.lastError().value().code;
}

const Pack& echoPack() {
  static const Pack pack = packOf("on_hail", {R"("return $word")", R"("return anchor")"});
  return pack;
}

TEST(Embedding, ABindingMayFreeTheListeners) {
  std::vector<Listener> table;
  Host host;
  host.function("signal", [&](Call& call) {
    std::ranges::fill(table, order(call.machine(), 1));
    table = std::vector<Listener>();
  });
  Machine machine =
      start(packOf("on_sail", {R"(["signal", "return $own"])", R"("return 0")"}), host);
  const Event sail = machine.pack().event("Sail").value();
  const Effect effect = order(machine).effect;
  for (int round = 0; round < 2; ++round) {
    table = {{effect, {}, Value::integer(1), 9}, {effect, {}, Value::integer(2)}};
    EXPECT_EQ(machine.dispatch(sail, table).value.asInteger(), 2);
    table = {{effect, {}, Value::integer(5)}};
    EXPECT_EQ(machine.run(sail, table[0]).value.asInteger(), 5);
  }
}

TEST(Embedding, ARelayWithNoInputGivesItsLastResult) {
  Machine machine = start(packOf("on_dock", {R"("return 1")", R"("return 2")", R"("$n = 3")"}),
                          Host().type<Boat*>("boat"));
  Boat boat;
  const std::vector listeners = {order(machine, 0), order(machine, 1), order(machine, 2)};
  const Outcome outcome = machine.dispatch(machine.pack().event("Dock").value(), listeners,
                                           machine.values(&boat, &boat), {.ties = Ties::Keep});
  EXPECT_EQ(outcome.errors, 0U);
  EXPECT_EQ(outcome.value.asInteger(), 2);
}

TEST(Embedding, ValuesCanBeBuiltForEverWithNoRun) {
  Machine machine = start(echoPack(), Host(), {.memory = 4096});
  const Value state = machine.createState();
  const Value first = machine.value("the first of many");
  for (int index = 0; index < 2000; ++index) {
    const std::vector<std::string> words = {repeat("ab", index % 90), std::to_string(index)};
    ASSERT_TRUE(machine.set(state, "words", machine.value(words)));
    ASSERT_EQ(machine.as<std::vector<std::string>>(machine.get(state, "words")), words);
  }
  EXPECT_FALSE(machine.set(state, "words", first));
  EXPECT_EQ(machine.lastFailure().code, ErrorCode::Expired);
  EXPECT_FALSE(machine.set(state, "words", machine.value(repeat("x", 5000))));
  EXPECT_EQ(machine.lastFailure().code, ErrorCode::MemoryLimit);
  EXPECT_EQ(machine.describe(fire(machine, "Hail", machine.values("ahoy")).value), "'ahoy'");
}

TEST(Embedding, ValuesStayWhereTheyAreAsMemoryGrows) {
  Machine machine = start(packOf("on_hail", {R"j("return [$word, str('{}{}', $word, $word)]")j"}));
  const std::string_view early = machine.as<std::string_view>(machine.value("early")).value();
  for (const std::size_t size : {10, 9000, 70'000, 20, 900'000}) {
    const std::string word = repeat("w", size);
    const Value value = machine.value(word);
    EXPECT_TRUE(size != 10 || early == "early");
    EXPECT_EQ(machine.as<std::vector<std::string>>(fire(machine, "Hail", {&value, 1}).value),
              (std::vector{word, word + word}));
  }
}

TEST(Embedding, RefusesAValueThatHasExpired) {
  Machine machine = start(echoPack());
  const auto arguments = machine.values("said once");
  EXPECT_EQ(fire(machine, "Hail", arguments).errors, 0U);
  EXPECT_EQ(codeOf(machine, fire(machine, "Hail", arguments)), ErrorCode::Expired);
  EXPECT_EQ(machine.as<std::string>(arguments[0]), std::nullopt);
  EXPECT_TRUE(machine.value(std::vector{arguments[0]}).isUndefined());
}

TEST(Embedding, RefusesAnotherMachinesValues) {
  Machine other = start(echoPack());
  Value stranger;
  Host host;
  host.function("signal", [&] { return stranger; });
  Machine machine =
      start(packOf("on_sail", {R"j("return func_call(signal)")j", R"("return $own")"}), host);
  const Event sail = machine.pack().event("Sail").value();
  const Value state = machine.createState();
  for (const Value value :
       other.values("built there", "anchor", std::vector{1}, order(other).effect)) {
    stranger = value;
    EXPECT_FALSE(machine.set(state, "k", value));
    EXPECT_EQ(machine.lastFailure().code, ErrorCode::Foreign);
    EXPECT_FALSE(machine.setGlobal("tide", value));
    EXPECT_EQ(machine.as<std::string>(value), std::nullopt);
    EXPECT_EQ(machine.describe(value), "<another Machine's value>");
    EXPECT_EQ(codeOf(machine, fire(machine, "Hail", {&value, 1})), ErrorCode::Foreign);
    EXPECT_EQ(codeOf(machine, fire(machine, "Sail")), ErrorCode::Foreign);
    EXPECT_EQ(codeOf(machine, machine.run(sail, {order(machine, 1).effect, {}, value})),
              ErrorCode::Foreign);
  }
  const Value foreign = other.createState();
  EXPECT_FALSE(machine.set(foreign, "k", Value::integer(1)));
  EXPECT_EQ(machine.lastFailure().code, ErrorCode::Foreign);
  machine.releaseState(foreign);
  EXPECT_TRUE(machine.set(state, "k", Value::integer(1)));
  const std::vector<Listener> listeners = {{order(machine, 1).effect, foreign}};
  EXPECT_EQ(codeOf(machine, machine.dispatch(sail, listeners)), ErrorCode::Foreign);
}

TEST(Embedding, MachinesOfOnePackShareItsStrings) {
  const Pack pack = packOf("on_name", {R"("return $word == anchor")"});
  Machine machine = start(pack);
  const auto arguments = start(pack).values("anchor");
  EXPECT_TRUE(fire(machine, "Name", arguments).value.asBoolean());
  EXPECT_TRUE(fire(machine, "Name", arguments).value.asBoolean());
}

TEST(Embedding, GlobalsKeepBuiltValuesOfTheirType) {
  Machine machine = start(packOf("on_sail", {R"("return [$tide, $buoys, $hour]")"}));
  EXPECT_TRUE(machine.setGlobal("tide", machine.value("slack water")));
  EXPECT_TRUE(machine.setGlobal("buoys", machine.value(std::vector<std::string>{"red", "green"})));
  EXPECT_TRUE(machine.setGlobal("hour", machine.value(6)));
  for (const auto& [name, code] :
       {std::pair("tide", ErrorCode::WrongType), std::pair("hour", ErrorCode::OutOfRange),
        std::pair("wind", ErrorCode::NotFound)}) {
    EXPECT_FALSE(machine.setGlobal(name, machine.value(300)));
    EXPECT_EQ(machine.lastFailure().code, code);
  }
  fire(machine, "Sail");
  EXPECT_EQ(machine.describe(fire(machine, "Sail").value), "['slack water', ['red', 'green'], 6]");
  EXPECT_TRUE(machine.setGlobal("tide", {}));
  EXPECT_EQ(machine.describe(fire(machine, "Sail").value), "[undefined, ['red', 'green'], 6]");
}

TEST(Embedding, BuiltGlobalsAreSavedAndRolledBack) {
  const Pack pack = packOf("on_sail", {R"("return $tide")"});
  Machine machine = start(pack);
  machine.setGlobal("tide", machine.value("ebbing fast"));
  Snapshot snapshot;
  snapshot.take(machine);
  machine.setGlobal("tide", machine.value("at the flood"));
  Machine later = start(pack);
  EXPECT_EQ(loadMachine(later, *saveMachine(machine, {})).error(), "");
  EXPECT_EQ(later.describe(fire(later, "Sail").value), "'at the flood'");
  EXPECT_FALSE(snapshot.restore(machine));
  EXPECT_EQ(machine.describe(fire(machine, "Sail").value), "'ebbing fast'");
}

TEST(Embedding, WhatCannotBeConvertedIsNeverStored) {
  Host host;
  host.function("signal", [] { return std::uint64_t{1} << 63U; });
  Machine machine = start(packOf("on_sail", {R"("signal")"}), host);
  const Value state = machine.createState();
  Boat unbound;
  for (const Value value : machine.values(UINT64_MAX, Fraction{1, 0}, std::nan(""), 1e19, &unbound,
                                          Spot{}, std::vector{UINT64_MAX})) {
    EXPECT_TRUE(value.isUndefined());
    EXPECT_FALSE(machine.set(state, "k", value));
  }
  EXPECT_TRUE(machine.set(state, "k", machine.value(static_cast<const char*>(nullptr))));
  EXPECT_EQ(machine.value(std::uint64_t{INT64_MAX}).asInteger(), INT64_MAX);
  EXPECT_EQ(codeOf(machine, fire(machine, "Sail")), ErrorCode::OutOfRange);
  EXPECT_TRUE(machine.record("spot", machine.values(1, "a", 2)).isUndefined());
  EXPECT_TRUE(machine.record("spot", machine.values("a")).isUndefined());
  EXPECT_EQ(machine.lastFailure().message, "'x' must be int, not 'a'");
}

TEST(Embedding, FloatsBecomeSimpleFractionsAndComeBack) {
  Machine machine = start(echoPack());
  EXPECT_EQ(machine.describe(machine.value(std::vector{0.1, -2.5, 1.0 / 3, 7.0, 1e-30})),
            "[1/10, -5/2, 1/3, 7, 0]");
  EXPECT_EQ(machine.describe(machine.value(0.3F)), "3/10");
  for (int step = 1; step < 400; ++step) {
    const double number = std::sqrt(step) * std::pow(10, (step % 14) - 2);
    EXPECT_EQ(machine.as<double>(machine.value(number)), number);
    EXPECT_EQ(machine.as<float>(machine.value(static_cast<float>(number))),
              static_cast<float>(number));
  }
}

Host boatHost() {
  Host host;
  host.type<Boat*>("boat").record<Spot>("spot", {{"label", &Spot::label}, {"x", &Spot::x}});
  host.member("boat", "crew", &Boat::crew).member("boat", "draught", &Boat::draught);
  host.member("boat", "berth", &Boat::berth).member("boat", "flag", &Boat::flag);
  host.function("board", &Boat::hire);
  return host;
}

TEST(Embedding, ADerivedTypeStandsForItsBase) {
  const Pack pack =
      packOf("on_dock",
             {R"(["board: $boat 2", "$boat.crew = $boat.crew * 2", "return $boat == $other"])"});
  EXPECT_EQ(Machine::create(pack, boatHost()).error(), "");
  std::vector<Host> hosts;
  hosts.push_back(
      std::move(boatHost().type<Ferry*, Boat*>("ferry").type<Hydrofoil*, Ferry*>("hydrofoil")));
#ifdef FXDB_CATCHES_POINTER
  hosts.push_back(std::move(boatHost().type<Ferry*>("ferry").type<Hydrofoil*>("hydrofoil")));
#endif
  for (const Host& host : hosts) {
    Machine machine = *Machine::create(pack, host);
    Ferry ferry;
    Hydrofoil hydrofoil;
    Boat* same = &hydrofoil;
    EXPECT_FALSE(fire(machine, "Dock", machine.values(&ferry, same)).value.asBoolean());
    EXPECT_TRUE(fire(machine, "Dock", machine.values(&hydrofoil, same)).value.asBoolean());
    EXPECT_EQ(ferry.crew, 10);
    EXPECT_EQ(hydrofoil.crew, 10);
    EXPECT_EQ(machine.as<Boat*>(machine.value(&hydrofoil)), same);
    EXPECT_EQ(machine.as<Ferry*>(machine.value(same)), std::nullopt);
  }
  const Result<Machine> unrelated = Machine::create(pack, boatHost().type<Insured*>("ferry"));
  EXPECT_EQ(unrelated.code(), ErrorCode::Mismatch);
  EXPECT_THAT(unrelated.error(), HasSubstr("the C++ type of ferry is not known to convert"));
}

TEST(Embedding, BindsMethodsFloatsAndStructs) {
  const Pack pack = packOf(
      "on_dock",
      {R"(["$boat.crew = 1", "$boat.berth.x = 9", "$boat.draught = $boat.draught * 5", "return [$boat.crew, $boat.berth]"])"});
  Machine machine =
      *Machine::create(pack, boatHost().member("boat", "crew", &Boat::hands, &Boat::hire));
  Boat boat;
  EXPECT_EQ(machine.describe(fire(machine, "Dock", machine.values(&boat, &boat)).value),
            "[4, {x: 9, label: 'north quay'}]");
  EXPECT_EQ(boat.draught, 0.5F);
  EXPECT_EQ(boat.berth.x, 9);
  EXPECT_THAT(
      Machine::create(pack, boatHost().record<Spot>("spot", {{"x", &Spot::label}, {"y", &Spot::x}}))
          .error(),
      AllOf(HasSubstr("spot.label: not bound"), HasSubstr("spot.y: not in the pack's API"),
            HasSubstr("spot.x: it is int, but the struct has string")));
}

TEST(Embedding, AViewMemberTakesOnlyTextThatLasts) {
  Machine machine = start(
      packOf("on_dock", {R"j(["$boat.flag = blue", "$boat.flag = str('no {}', $boat.crew)"])j"}),
      boatHost());
  Boat boat;
  EXPECT_EQ(codeOf(machine, fire(machine, "Dock", machine.values(&boat, &boat))),
            ErrorCode::Expired);
  EXPECT_EQ(boat.flag, "blue");
}

TEST(Embedding, ScriptErrorsHaveCodes) {
  Host host;
  host.function("signal", [](Call& call) { call.fail("no flags"); });
  const auto code = [](const std::string& program, const Host& bound, Limits limits) {
    Machine machine = start(packOf("on_hail", {program}), bound, limits);
    return codeOf(machine, fire(machine, "Hail", machine.values(0)));
  };
  EXPECT_EQ(code(R"("signal")", host, {}), ErrorCode::HostFailed);
  EXPECT_EQ(code(R"("signal")", Host(), {}), ErrorCode::Unbound);
  EXPECT_EQ(code(R"("signal")", host, {.steps = 0}), ErrorCode::StepLimit);
  EXPECT_EQ(code(R"("signal")", host, {.depth = 0}), ErrorCode::DepthLimit);
  EXPECT_EQ(code(R"("return [$word]")", host, {.memory = 0}), ErrorCode::MemoryLimit);
  EXPECT_EQ(code(R"("return 1 / $word")", host, {}), ErrorCode::ScriptFailed);
}

TEST(Embedding, OpeningFailsWithACode) {
  const Workspace workspace;
  EXPECT_EQ(Pack::open(workspace.path("absent")).code(), ErrorCode::NotFound);
  EXPECT_EQ(Pack::open(workspace.path("")).code(), ErrorCode::Unreadable);
  EXPECT_EQ(Pack::open(workspace.write("text", "no pack at all")).code(), ErrorCode::Damaged);
  EXPECT_THROW(*Pack::fromBytes({}), std::bad_optional_access);
}

TEST(Embedding, OpensBorrowedMemoryAtAnyAddress) {
  const std::vector<std::uint8_t> bytes =
      compileFiles({{"charms/a.json", "{}"}}, arenaOptions()).pack.value();
  const Pack pack = *Pack::fromMemory(bytes);
  const auto* name = reinterpret_cast<const std::uint8_t*>(pack.apiName().data());
  EXPECT_TRUE(name > bytes.data() && name < &bytes.back());
  std::vector<std::uint8_t> shifted = bytes;
  shifted.insert(shifted.begin(), 0);
  EXPECT_EQ(Pack::fromMemory(std::span(shifted).subspan(1))->contentHash(), pack.contentHash());
}

// What another shared library computes for a type is the same name at another address.
TEST(Embedding, KnowsASharedTypeByItsName) {
  EXPECT_EQ(detail::nativeKey<const Limits*>().address, detail::nativeKey<Limits*>().address);
  EXPECT_EQ(detail::nativeKey<Limits*>().name,
            detail::hashTypeName("f() [with T = fxdb::Limits*]"));
  EXPECT_EQ(detail::nativeKey<Limits*>().name % 2, 0U);
  EXPECT_EQ(detail::nativeKey<Boat*>().name % 2, 1U);

  const char elsewhere = 0;
  const detail::NativeKey shared = detail::nativeKey<Limits*>();
  const detail::NativeKey local = detail::nativeKey<Boat*>();
  detail::NativeTypes types;
  types.add({10, ValueKind::Handle, {.key = shared}});
  types.add({11, ValueKind::Handle, {.key = local}});
  EXPECT_EQ(types.find({shared.name, &elsewhere}), types.ofType(10));
  EXPECT_EQ(types.find({local.name, &elsewhere}), nullptr);
}

}  // namespace
}  // namespace fxdb::test::harbour
