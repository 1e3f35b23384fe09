#include <gtest/gtest.h>

#include <fstream>
#include <iterator>

#include "fxdb/host.h"
#include "fxdb/save.h"
#include "tests/compatibility/fixtures.h"

namespace game {
namespace {

enum class FighterId : std::uint8_t {};

class Saves : public testing::Test {
 protected:
  static fxdb::Machine makeMachine() {
    fxdb::Host host;
    host.type<FighterId>("fighter");
    return must(fxdb::Machine::create(arenaPack(), host, {.lenient = true}));
  }

  fxdb::Loaded load(std::span<const std::byte> bytes) {
    fxdb::LoadOptions options;
    options.strict = true;
    options.handleOf = [&](std::string_view type, std::uint64_t id) {
      return type == "fighter" ? machine_.value(static_cast<FighterId>(id)) : fxdb::Value();
    };
    return must(fxdb::loadMachine(machine_, bytes, options));
  }

  fxdb::Machine machine_ = makeMachine();
};

TEST_F(Saves, OfVersion1Load) {
  std::ifstream file(inProject("tests/compatibility/save-1/machine.fxsave"), std::ios::binary);
  const std::vector<char> bytes(std::istreambuf_iterator<char>(file), {});
  const fxdb::Loaded loaded = load(std::as_bytes(std::span(bytes)));
  EXPECT_TRUE(loaded.misfits.empty());
  EXPECT_EQ(loaded.contentHash, machine_.pack().contentHash());
  EXPECT_EQ(machine_.as<std::string>(loaded.values.at("title")), "Caf\xC3\xA9 of the third floor");

  const fxdb::Value state = loaded.values.at("hero");
  const auto get = [&](const char* key) { return machine_.get(state, key); };
  EXPECT_EQ(
      machine_.keys(state),
      (std::vector<std::string>{"nothing", "truth", "least", "share", "float", "list", "object",
                                "stance", "element", "effect", "rival", "friend", "gone"}));
  EXPECT_TRUE(get("nothing").isUndefined());
  EXPECT_TRUE(get("truth").asBoolean());
  EXPECT_EQ(get("least").asInteger(), INT64_MIN);
  EXPECT_EQ(get("share").asFraction(), (fxdb::Fraction{-2, 3}));
  EXPECT_EQ(get("float").asFloat(), 0.1);
  EXPECT_EQ(machine_.as<std::vector<std::vector<int>>>(get("list")),
            (std::vector<std::vector<int>>{{1, 2}, {}}));
  EXPECT_EQ(machine_.get(get("object"), "depth").asInteger(), 3);
  EXPECT_EQ(machine_.get(get("stance"), "reach").asInteger(), 5);
  EXPECT_EQ(get("element").kind(), fxdb::ValueKind::Enumerator);
  EXPECT_EQ(machine_.describe(get("element")), "Frost");
  EXPECT_EQ(machine_.as<fxdb::Effect>(get("effect")),
            machine_.pack().entries("charm").front()["effect"].effect());
  EXPECT_EQ(machine_.as<FighterId>(get("rival")), FighterId{2});
  EXPECT_TRUE(machine_.get(machine_.get(get("friend"), "friend"), "truth").asBoolean());
  EXPECT_FALSE(machine_.set(get("gone"), "truth", {}));

  ASSERT_EQ(loaded.unnamedStates.size(), 1U);
  EXPECT_EQ(machine_.get(loaded.unnamedStates[0], "turns").asInteger(), 4);
  EXPECT_EQ(machine_.draw(), 498666852U);
}

TEST_F(Saves, AndSnapshotsBringBackAState) {
  const fxdb::Value state = machine_.createState();
  machine_.set(state, "rival", machine_.value(FighterId{7}));
  fxdb::Snapshot snapshot;
  snapshot.take(machine_);
  EXPECT_GT(snapshot.size(), 0U);
  machine_.releaseState(state);
  const std::optional<fxdb::Error> error = snapshot.restore(machine_);
  ASSERT_FALSE(error);

  fxdb::SaveOptions options;
  options.values["mine"] = state;
  options.idOf = [&](fxdb::Value handle) {
    return static_cast<std::uint64_t>(machine_.as<FighterId>(handle).value());
  };
  const fxdb::Loaded loaded = load(must(fxdb::saveMachine(machine_, options)));
  EXPECT_EQ(machine_.as<FighterId>(machine_.get(loaded.values.at("mine"), "rival")), FighterId{7});
}

}  // namespace
}  // namespace game
