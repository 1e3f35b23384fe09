#include <gtest/gtest.h>

#include "fxdb/host.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

using namespace fxdb;

enum class Element : std::uint8_t { Flame, Frost, Stone };

struct Fighter {
  std::string name;
  int health = 100;
  Element element = Element::Frost;
  Fighter* rival = nullptr;
  int guard = 0;
};

class FormatOneScripts : public testing::Test {
 protected:
  Host makeHost() {
    Host host("arena");
    host.type<Fighter*>("fighter")
        .enumeration<Element>("element", {"Flame", "Frost", "Stone"})
        .member("fighter", "name", &Fighter::name)
        .member("fighter", "health", &Fighter::health)
        .member("fighter", "element", &Fighter::element)
        .member("fighter", "rival", [](const Fighter* fighter) { return fighter->rival; })
        .member(
            "fighter", "stance",
            [this](const Fighter* fighter) {
              return machine.record("stance", machine.values(fighter->guard, 0));
            },
            [this](Fighter* fighter, Value stance) {
              fighter->guard = machine.as<int>(machine.get(stance, "guard")).value();
            });
    host.function("hurt", [](std::optional<Fighter*> who, int amount) {
      return who.value()->health -= amount;
    });
    host.function("say", [this](Call& call) {
      said = call.machine().describe(call.rest()[0]) + (call.has("loud") ? "!" : "");
      EXPECT_EQ(call.listener().effect.entry().id(), "ward");
      EXPECT_EQ(call.state().kind(), ValueKind::State);
    });
    host.function("forge", [this](Call& call) {
      if (isForgeCold) {
        call.fail("the forge is cold");
      }
      return call[0];
    });
    host.fires<Fighter*, int>("Strike").reads<int>("charm", "cost");
    host.onError([this](const ScriptError& error) { said = error.describe(); });
    host.randomSource([] { return 4U; });
    return host;
  }

  Listener charm(std::string_view id) {
    return {machine.pack().find("charm", id).value()["effect"].effect().value(),
            machine.createState(), machine.value(&bo)};
  }
  Event event(std::string_view name) const { return machine.pack().event(name).value(); }

  Fighter ada{"Ada"};
  Fighter bo{"Bo", 40, Element::Frost, &ada};
  std::string said;
  bool isForgeCold = false;
  Machine machine = must(Machine::create(arenaPack(), makeHost(), {.seed = 1}));
};

TEST_F(FormatOneScripts, AreDispatched) {
  const std::vector listeners = {charm("thorn"), charm("ward")};
  const Outcome outcome =
      machine.dispatch(event("Strike"), listeners, machine.values(&bo, 12), {.ties = Ties::Keep});
  EXPECT_EQ(outcome.value.asFraction(), (Fraction{17, 2}));
  EXPECT_EQ(bo.health, 39);
  EXPECT_EQ(bo.guard, 1);
}

TEST_F(FormatOneScripts, KeepState) {
  const Listener ward = charm("ward");
  EXPECT_TRUE(machine.setGlobal("round", Value::integer(3)));
  EXPECT_EQ(machine.as<std::string>(machine.run(event("Pick"), ward).value), "Bo and Ada");
  EXPECT_EQ(said, "'round 3'!");
  EXPECT_TRUE(machine.set(ward.state, "seen", Value::boolean(true)));
  EXPECT_EQ(machine.keys(ward.state), (std::vector<std::string>{"picks", "seen"}));
  EXPECT_EQ(machine.get(ward.state, "picks").asInteger(), 2);
  machine.releaseState(ward.state);
  EXPECT_TRUE(machine.get(ward.state, "picks").isUndefined());
  EXPECT_EQ(machine.draw(), 4U);
}

TEST_F(FormatOneScripts, SayWhereTheyFail) {
  const Outcome forged = machine.run(event("Invoke"), charm("thorn"), machine.values("iron"));
  EXPECT_EQ(machine.describe(forged.value), "[{iron: 1}, 'ward', true, true]");
  isForgeCold = true;
  EXPECT_EQ(machine.run(event("Invoke"), charm("thorn"), machine.values("iron")).errors, 1U);
  EXPECT_EQ(machine.lastError().value().file, "charms/charms.json");
  EXPECT_EQ(machine.lastError().value().line, 34U);
  EXPECT_EQ(said, machine.lastError().value().describe());
}

TEST_F(FormatOneScripts, ShareValuesWithTheGame) {
  const Value loot = machine.object(
      {{"gold", machine.value(1)}, {"gem", machine.value("opal")}, {"gold", machine.value(2.5)}});
  EXPECT_EQ(machine.describe(loot), "{gold: 5/2, gem: 'opal'}");
  EXPECT_EQ(machine.typeName(loot), "object");
  EXPECT_EQ(machine.typeName(machine.value(&bo)), "fighter");
  EXPECT_TRUE(machine.equal(
      loot, machine.object({{"gem", machine.value("opal")}, {"gold", Value::number({5, 2})}})));
  EXPECT_FALSE(machine.equal(loot, machine.object({})));

  const Value state = machine.createState();
  EXPECT_TRUE(machine.equal(state, state));
  EXPECT_TRUE(machine.set(state, "loot", loot));
  EXPECT_TRUE(machine.remove(state, "loot"));
  EXPECT_FALSE(machine.remove(state, "loot"));
  EXPECT_EQ(machine.lastFailure().code, ErrorCode::NotFound);
  EXPECT_EQ(machine.pack().kinds().front(), "charm");
  EXPECT_EQ(Pack::fromMemory({}).code(), ErrorCode::Damaged);
}

TEST_F(FormatOneScripts, CanBeReseeded) {
  EXPECT_FALSE(machine.reseed(7));
  Machine own = must(Machine::create(machine.pack(), Host(), {.seed = 7, .lenient = true}));
  const std::uint32_t first = own.draw();
  EXPECT_TRUE(own.reseed(7));
  EXPECT_EQ(own.draw(), first);
}

static_assert(FXDB_VERSION_MAJOR + FXDB_VERSION_MINOR + FXDB_VERSION_PATCH > 0 &&
              !std::string_view(FXDB_VERSION_STRING).empty());

TEST(PublicValues, KnowTheirKind) {
  EXPECT_TRUE(Value::boolean(true).isBoolean() && Value::boolean(true).asBoolean());
  EXPECT_TRUE(Value::number({1, 2}).isNumber() && Value::number({4, 2}).isInteger());
  EXPECT_EQ(Value::floating(0.5).asFloat(), 0.5);
}

}  // namespace
}  // namespace game
